/** Who had access and when, and reviews of members. */
@NullMarked
package org.roleseal.api.history;

import org.jspecify.annotations.NullMarked;
