/** What only the server and its own clients say about the hierarchy. */
@NullMarked
package org.roleseal.api.wire.roles;

import org.jspecify.annotations.NullMarked;
