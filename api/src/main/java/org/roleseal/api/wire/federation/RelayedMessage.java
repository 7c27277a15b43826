package org.roleseal.api.wire.federation;

import org.roleseal.crypto.Bytes;

/** An authority's signed message about an agreement, which gateways only carry. */
public record RelayedMessage(Bytes message) {}
