package org.roleseal.api.history;

import java.time.Instant;
import java.util.List;

/**
 * Who could have read a file or a space within a period, and who did.
 *
 * @param until the moment after the last
 * @param notes sentences on whom it does not cover, and on roles that have been renamed since
 */
public record AccessReport(
    Instant since,
    Instant until,
    List<AccessPeriod> periods,
    List<ReaderOpens> opens,
    List<UnknownStretch> unknown,
    List<String> notes) {}
