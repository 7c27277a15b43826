package org.roleseal.cli.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.Me;
import org.roleseal.cli.invocation.When;
import org.roleseal.crypto.naming.Names;

/** Explains an empty audit listing, so that nobody takes it for proof that nothing happened. */
final class EmptyListingNotice {
  private EmptyListingNotice() {}

  static List<String> sentences(AuditFilter filter, ZoneId zone, Me caller) {
    List<String> sentences = new ArrayList<>(List.of(searched(filter, zone)));
    if (!caller.administrator() && !caller.auditor()) {
      sentences.add(
          "You see only who opened your own files, or was refused, and the spaces that you manage;"
              + " an auditor sees all.");
    }
    if (filter.file() != null && !filter.file().startsWith("/")) {
      sentences.add("A file in a space is found only by its path: give /SPACE/PATH.");
      sentences.add("A detached file has no name on record: find it by its writer or its capsule.");
    }
    sentences.add(
        "The trail does not cover listings, fetching sealed bytes, opening with a recovery key, or"
            + " what a partner's users do with that partner's files. Erased names and pruned"
            + " records are not found.");
    return sentences;
  }

  private static String searched(AuditFilter filter, ZoneId zone) {
    List<String> conditions = new ArrayList<>();
    add(conditions, "done by or to", filter.user(), Names::quote);
    add(conditions, "done by", filter.actor(), Names::quote);
    add(
        conditions,
        "about",
        filter.file(),
        part ->
            part.startsWith("/")
                ? "what is today at " + Names.quote(part) + " or below it"
                : "a file with " + Names.quote(part) + " in its name or as its id");
    add(conditions, "about the role", filter.role(), Names::quote);
    if (!filter.kinds().isEmpty()) {
      conditions.add(
          filter.kinds().stream()
              .map(AuditKind::word)
              .sorted()
              .collect(Collectors.joining(" or ", "of the kind ", "")));
    }
    Function<Instant, String> moment = time -> When.show(time, zone) + " (" + zone + ")";
    add(conditions, "from", filter.since(), moment);
    add(conditions, "before", filter.until(), moment);
    return conditions.isEmpty()
        ? "No record is there for you to see."
        : "No record fits: " + String.join("; ", conditions) + ".";
  }

  private static <T> void add(
      List<String> conditions, String words, @Nullable T value, Function<T, String> show) {
    if (value != null) {
      conditions.add(words + " " + show.apply(value));
    }
  }
}
