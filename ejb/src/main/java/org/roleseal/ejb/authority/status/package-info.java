/** What the authority knows of the post-quantum protection. */
@NullMarked
package org.roleseal.ejb.authority.status;

import org.jspecify.annotations.NullMarked;
