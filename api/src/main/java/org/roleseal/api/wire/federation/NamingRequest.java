package org.roleseal.api.wire.federation;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** Asks an origin which of its stored files these stanzas were made for. */
public record NamingRequest(List<Bytes> stanzas) {}
