/** What the gateway tells of a file's past, and what the authority is asked about it. */
@NullMarked
package org.roleseal.api.wire.history;

import org.jspecify.annotations.NullMarked;
