package org.roleseal.api.wire.partners;

import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.crypto.Bytes;

/**
 * What one administrator passes to the other. Only the invited organisation can use it.
 *
 * @param message signed by the inviting authority
 */
public record Invitation(Bytes message, PartnerInfo partner) {}
