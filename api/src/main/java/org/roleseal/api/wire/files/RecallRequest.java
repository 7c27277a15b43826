package org.roleseal.api.wire.files;

import org.roleseal.crypto.Bytes;

/** Recalls the file that has this body in its {@code roleseal} stanza. */
public record RecallRequest(Bytes stanza) {}
