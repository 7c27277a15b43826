package org.roleseal.api.wire.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks about either a file, by the spans that the gateway gave, or a whole space.
 *
 * @param until the moment after the last; to ask about one moment, the same as {@code since}
 */
public record HistoryQuestion(
    Instant since, Instant until, @Nullable List<VersionSpan> spans, @Nullable String spaceId) {}
