/** The events of a running import, and its limits. */
@NullMarked
package org.roleseal.api.wire.imports;

import org.jspecify.annotations.NullMarked;
