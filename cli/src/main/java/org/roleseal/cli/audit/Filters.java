package org.roleseal.cli.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.wire.audit.KindWords;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import picocli.CommandLine.Option;

/** Which records a command takes. */
final class Filters {
  static final String PAST =
      "a date in the organisation's time zone, a date and time with an offset, or a span back from"
          + " now such as 7d.";

  @Option(
      names = {"--user", "--person"},
      paramLabel = "USER",
      description = "Done by or to this user; a partner's is USER or ORG/USER.")
  @Nullable String user;

  @Option(names = "--by", paramLabel = "USER", description = "Done by this user.")
  @Nullable String actor;

  @Option(
      names = "--file",
      paramLabel = "NAME",
      description =
          "About /SPACE or /SPACE/PATH; or about the own files in FOLDER/ or with this in their"
              + " name; or with this id.")
  @Nullable String file;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "About this role, or a file that is sealed to it.")
  @Nullable String role;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description = "Of any of these kinds, such as open or refusal; open includes translation.")
  List<String> kinds = new ArrayList<>();

  @Option(names = "--since", paramLabel = "WHEN", description = "From " + PAST)
  @Nullable String since;

  @Option(names = "--until", paramLabel = "WHEN", description = "Through " + PAST)
  @Nullable String until;

  AuditFilter in(ZoneId zone) {
    Instant now = Instant.now();
    Instant first = since == null ? null : When.since(since, zone, now);
    Instant end = until == null ? null : When.until(until, zone, now);
    if (first != null && end != null && !first.isBefore(end)) {
      throw Stop.usage("--since is not before --until, so nothing could match: swap them.");
    }
    return new AuditFilter(user, file, role, first, end, actor, KindWords.parse(kinds));
  }
}
