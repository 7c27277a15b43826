/** What one organisation's gateway asks of another's. */
@NullMarked
package org.roleseal.api.wire.federation;

import org.jspecify.annotations.NullMarked;
