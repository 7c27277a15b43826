/** What each side knows of the post-quantum protection, and the requests that upgrade files. */
@NullMarked
package org.roleseal.api.wire.status;

import org.jspecify.annotations.NullMarked;
