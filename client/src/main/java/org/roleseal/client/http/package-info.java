/** The ports over HTTP, and the calls to Keycloak. No other package names a route. */
@NullMarked
package org.roleseal.client.http;

import org.jspecify.annotations.NullMarked;
