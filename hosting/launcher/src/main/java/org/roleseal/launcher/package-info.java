/** Runs the real Keycloak and WildFly on loopback, with all their state in a given folder. */
@NullMarked
package org.roleseal.launcher;

import org.jspecify.annotations.NullMarked;
