/** The commands that show erasures and their receipts, and that place and lift holds. */
@NullMarked
package org.roleseal.cli.erasure;

import org.jspecify.annotations.NullMarked;
