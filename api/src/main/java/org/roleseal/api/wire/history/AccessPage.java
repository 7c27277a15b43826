package org.roleseal.api.wire.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.UnknownStretch;

/**
 * One page of those who could have read. Each page has the unknown stretches, and the notes that
 * bear on it.
 *
 * @param next the {@code after} parameter that fetches the following page; absent on the last
 */
public record AccessPage(
    List<AccessPeriod> items,
    @Nullable String next,
    List<UnknownStretch> unknown,
    List<String> notes) {}
