package org.roleseal.ejb.gateway.opening;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.gateway.Epoch;

/**
 * One open that has passed every check of this gateway.
 *
 * @param unlocking null for a file of format 1
 */
public record Opening(
    Epoch epoch,
    RoleStanza stanza,
    ProvenPart proven,
    RoleId role,
    ReaderKeys keys,
    @Nullable Unlocking unlocking) {}
