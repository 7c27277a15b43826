/** Inviting a partner, and accepting. */
@NullMarked
package org.roleseal.api.wire.partners;

import org.jspecify.annotations.NullMarked;
