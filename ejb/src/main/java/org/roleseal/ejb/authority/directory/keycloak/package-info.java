/** The directory as Keycloak's admin API gives it. No other package names one of its routes. */
@NullMarked
package org.roleseal.ejb.authority.directory.keycloak;

import org.jspecify.annotations.NullMarked;
