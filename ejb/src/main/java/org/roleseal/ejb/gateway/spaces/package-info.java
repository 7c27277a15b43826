/** Who may do what in this organisation's spaces, and their trees of entries. */
@NullMarked
package org.roleseal.ejb.gateway.spaces;

import org.jspecify.annotations.NullMarked;
