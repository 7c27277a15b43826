/** Reviews, in which a manager confirms or removes each member of a role or a space. */
@NullMarked
package org.roleseal.ejb.authority.review;

import org.jspecify.annotations.NullMarked;
