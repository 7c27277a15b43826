package org.roleseal.api.wire.federation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.spaces.ListedEntry;

/**
 * One page of a folder in a space, as its origin gives it to a partner.
 *
 * @param next the {@code after} parameter that fetches the following page; absent on the last
 */
public record EntryPage(List<ListedEntry> items, @Nullable String next) {}
