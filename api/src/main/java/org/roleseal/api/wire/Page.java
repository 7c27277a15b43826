package org.roleseal.api.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a listing.
 *
 * @param next the {@code after} parameter that fetches the following page; absent on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {}
