/** Spaces: folder trees that a team owns. */
@NullMarked
package org.roleseal.api.spaces;

import org.jspecify.annotations.NullMarked;
