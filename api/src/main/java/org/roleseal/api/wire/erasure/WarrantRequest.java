package org.roleseal.api.wire.erasure;

import java.util.List;

/** Asks the authority to let these entries be erased. */
public record WarrantRequest(List<ErasedEntry> entries) {}
