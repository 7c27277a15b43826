/** What is and is not post-quantum in an organisation. */
@NullMarked
package org.roleseal.api.status;

import org.jspecify.annotations.NullMarked;
