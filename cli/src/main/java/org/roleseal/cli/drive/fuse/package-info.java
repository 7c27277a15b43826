/** {@code mount} and {@code unmount}, on libfuse, macFUSE, FUSE-T or WinFsp. */
@NullMarked
package org.roleseal.cli.drive.fuse;

import org.jspecify.annotations.NullMarked;
