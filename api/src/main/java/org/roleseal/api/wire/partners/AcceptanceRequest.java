package org.roleseal.api.wire.partners;

import org.roleseal.api.partners.Terms;
import org.roleseal.crypto.Bytes;

/**
 * Accepts an invitation.
 *
 * @param fingerprint as the inviting administrator read it out
 */
public record AcceptanceRequest(Bytes message, String fingerprint, Terms terms) {}
