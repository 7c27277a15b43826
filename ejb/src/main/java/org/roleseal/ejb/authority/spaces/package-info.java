/** Spaces: their two roles, their two keys, and who is let in. */
@NullMarked
package org.roleseal.ejb.authority.spaces;

import org.jspecify.annotations.NullMarked;
