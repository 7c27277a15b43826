/** What the gateway knows of the post-quantum protection. */
@NullMarked
package org.roleseal.ejb.gateway.status;

import org.jspecify.annotations.NullMarked;
