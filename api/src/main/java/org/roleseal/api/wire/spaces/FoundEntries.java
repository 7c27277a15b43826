package org.roleseal.api.wire.spaces;

import java.util.List;

/** The entries that a lookup found, or that a change made. */
public record FoundEntries(List<ListedEntry> entries) {}
