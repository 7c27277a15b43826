/** Finding a Keycloak group, and mapping it to a role. */
@NullMarked
package org.roleseal.api.wire.groups;

import org.jspecify.annotations.NullMarked;
