package org.roleseal.api.wire.history;

import java.time.Instant;
import java.util.List;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.api.history.UnknownStretch;

/** Who opened a file, or any file of a space, within a period, which ends no later than now. */
public record PastOpens(
    Instant since, Instant until, List<ReaderOpens> readers, List<UnknownStretch> unknown) {}
