package org.roleseal.api.wire.history;

import java.time.Instant;
import java.util.List;
import org.roleseal.api.history.UnknownStretch;

/** What the gateway knows of a file's past within a period, which ends no later than now. */
public record FileHistory(
    Instant since, Instant until, List<VersionSpan> spans, List<UnknownStretch> unknown) {}
