/**
 * Runs a real Keycloak and two organisations on loopback, and walks through the main job with the
 * real client.
 */
@NullMarked
package org.roleseal.demo;

import org.jspecify.annotations.NullMarked;
