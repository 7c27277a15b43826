package org.roleseal.api.wire.spaces;

import java.util.List;

/**
 * The entries that changed after a number, in the order of their changes.
 *
 * @param feed if it is not the one that was asked for, as after a restore, this starts from 0
 * @param through the number after which to ask next
 */
public record ChangeFeed(String feed, List<ListedEntry> entries, long through, boolean more) {}
