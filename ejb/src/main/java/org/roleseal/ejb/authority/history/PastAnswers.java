package org.roleseal.ejb.authority.history;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.api.wire.history.VersionSpan;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.history.Dated;
import org.roleseal.persistence.authority.Fact;

/** Puts into words why one user could or could not read each version at one moment. */
final class PastAnswers {
  private PastAnswers() {}

  static List<VersionsAnswer> of(Inquiry inquiry, String userId, Facts theirs) {
    return inquiry.targets().stream()
        .map(
            target ->
                inquiry
                    .waysOf(userId, theirs, target)
                    .map(Dated::value)
                    .min(
                        Comparator.comparing((Way way) -> way.chain().size())
                            .thenComparing(Way::basis)
                            .thenComparing(way -> way.names().toString()))
                    .map(way -> answer(target, true, way.names(), why(target, way)))
                    .orElseGet(
                        () ->
                            answer(
                                target, false, List.of(), whyNot(inquiry, userId, theirs, target))))
        .toList();
  }

  /** A whole space counts as having one version. */
  static VersionsAnswer answer(Target target, boolean reads, List<String> chain, String reason) {
    VersionSpan span = target.span();
    return new VersionsAnswer(
        span == null ? 1 : span.first(), span == null ? 1 : span.last(), reads, chain, reason);
  }

  private static String why(Target target, Way way) {
    List<String> chain = way.names();
    String held = "They held %s %s".formatted(chain.getFirst(), way.basis().words(way.group()));
    return (held
            + (chain.size() == 1 ? ". " : ": " + String.join(" > ", chain) + ". ")
            + state(target))
        .strip();
  }

  private static String whyNot(Inquiry inquiry, String userId, Facts theirs, Target target) {
    List<Dated<Fact>> barred = theirs.of(userId, Fact.Kind.BARRED);
    if (!barred.isEmpty()) {
      return "They were " + barred.getFirst().value().detail() + ".";
    } else if (inquiry.openTo(userId, target).findAny().isEmpty()) {
      return state(target);
    }
    String held =
        names(inquiry, theirs.of(userId, Fact.Kind.HOLDS).stream().map(one -> one.value().role()));
    String needed = names(inquiry, target.roles().stream());
    return needed.isEmpty()
        ? "It had not been made yet."
        : "It was open to %s, and they held %s."
            .formatted(
                needed,
                held.isEmpty() ? "no role" : "only " + held + ", with no chain down to that");
  }

  private static String state(Target target) {
    String keepers = target.terms().spaceId() == null ? "its owner" : "the space's managers";
    return switch (target.terms().openness()) {
      case OPEN -> "";
      case COPIES_ONLY -> "It had been deleted, so only a copy that was saved before opened.";
      case EXPIRED -> "It had expired, and opened for " + keepers + " alone.";
      case RECALLED -> "It was recalled, and opened for " + keepers + " alone.";
      case BARRED -> "An administrator had recalled it, and it opened for nobody.";
      case GONE -> "It had been deleted or moved, and no copy opened.";
    };
  }

  private static String names(Inquiry inquiry, Stream<RoleId> roles) {
    return roles
        .flatMap(role -> inquiry.hierarchy().nameAt(inquiry.period().from(), role).stream())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
