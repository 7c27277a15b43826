/** The commands that seal, open, list and look after files. */
@NullMarked
package org.roleseal.cli.files;

import org.jspecify.annotations.NullMarked;
