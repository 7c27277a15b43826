/** The entries of a space's folder tree, and the key that hides their names. */
@NullMarked
package org.roleseal.crypto.space;

import org.jspecify.annotations.NullMarked;
