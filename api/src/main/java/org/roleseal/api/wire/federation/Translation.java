package org.roleseal.api.wire.federation;

import org.roleseal.crypto.Bytes;

/** C1', for one open. */
public record Translation(Bytes c1, boolean writerRevoked) {}
