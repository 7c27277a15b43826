package org.roleseal.api.wire.partners;

import org.roleseal.api.partners.Terms;
import org.roleseal.crypto.Bytes;

/**
 * Invites one organisation.
 *
 * @param introduction from that organisation's sign-in settings
 */
public record InvitationRequest(Bytes introduction, Terms terms) {}
