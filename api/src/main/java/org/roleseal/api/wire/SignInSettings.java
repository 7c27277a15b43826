package org.roleseal.api.wire;

import org.roleseal.crypto.Bytes;

/**
 * What anyone may know of an organisation, and needs in order to sign in to it.
 *
 * @param introduction signed by its authority: its id, its name and its gateway's address
 * @param zone of the server that answers; the public one takes no sign-in
 * @param issuer the address of its Keycloak realm
 * @param clientId the OAuth client with which people sign in by the device grant
 * @param timeZone the zone in which its dates end
 */
public record SignInSettings(
    Bytes introduction, Zone zone, String issuer, String clientId, String timeZone) {}
