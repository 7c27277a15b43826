/** Who could have read a file or a space in the past, and why. */
@NullMarked
package org.roleseal.ejb.authority.history;

import org.jspecify.annotations.NullMarked;
