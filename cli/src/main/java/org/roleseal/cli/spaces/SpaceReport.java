package org.roleseal.cli.spaces;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Spaces;
import org.roleseal.crypto.naming.Names;

/** Says how a space stands. With {@code --json} that is always the whole of its details. */
record SpaceReport(Report report, Roleseal client, SpaceDetails space) {
  /** The details, and for a manager how many versions are still to come. */
  private record Shown(
      String id,
      String name,
      boolean archived,
      @Nullable Long quota,
      List<Allowance> allowances,
      List<SpaceDetails.SpaceMember> members,
      @Nullable Long versionsToCome) {
    static Shown of(SpaceDetails of, @Nullable Long toCome) {
      return new Shown(
          of.id(), of.name(), of.archived(), of.quota(), of.allowances(), of.members(), toCome);
    }
  }

  static String word(SpaceRight right) {
    return right.name().toLowerCase(Locale.ROOT);
  }

  static String bytes(long count) {
    return String.format(Locale.ROOT, "%,d bytes", count);
  }

  String name() {
    return Names.quote(space.name());
  }

  void outcome(String sentence) throws IOException {
    report.outcome(space, sentence);
  }

  void show() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("LET IN", "RIGHT", "UNTIL", "AS"));
    for (Allowance one : space.allowances()) {
      rows.add(
          List.of(
              one.grantee().name(),
              word(one.right()),
              end(one.until()),
              one.grantee().kind().name().toLowerCase(Locale.ROOT)));
    }
    rows.add(List.of("MEMBER", "RIGHT", "UNTIL", "WHY"));
    for (SpaceDetails.SpaceMember one : space.members()) {
      rows.add(
          List.of(
              one.user(), word(one.right()), end(one.until()), String.join("; ", one.reasons())));
    }
    Spaces spaces = client.spaces();
    Long toCome = spaces.isManagedByCaller(space) ? spaces.versionsToCome(space.name()) : null;
    report.details(Shown.of(space, toCome), rows);
    if (toCome != null && toCome > 0) {
      report.say(
          "%s still to come, as its partners have changed: run 'roleseal spaces finish'."
              .formatted(toCome == 1 ? "1 version is" : toCome + " versions are"));
    }
    if (space.archived()) {
      report.say(name() + " is archived, and can only be read.");
    }
    if (space.quota() != null) {
      report.say(name() + " has a quota of " + bytes(space.quota()) + ".");
    }
    sayIfUnmanaged();
  }

  void allowed(Grantee grantee, SpaceRight right, @Nullable Instant until) throws IOException {
    outcome(
        "%s may %s %s%s."
            .formatted(
                describe(grantee),
                word(right),
                name(),
                until == null ? "" : " until " + end(until)));
    member(grantee).filter(one -> !right.includes(one.right())).ifPresent(this::sayOtherWays);
    sayIfUnmanaged();
  }

  void denied(Grantee grantee) throws IOException {
    outcome("%s is no longer let into %s.".formatted(describe(grantee), name()));
    member(grantee).ifPresent(this::sayOtherWays);
    if (grantee.kind() == Grantee.GranteeKind.ROLE && !grantee.name().contains("/")) {
      sayIfStillSenior(grantee.name());
    } else if (client.spaces().isAtPartner(grantee) && !client.spaces().isManagedByCaller(space)) {
      report.say(
          "If that partner has other roles in the space, its gateway is trusted to keep this one"
              + " out until a manager has run 'roleseal spaces finish'.");
    }
    sayIfUnmanaged();
  }

  private Optional<SpaceDetails.SpaceMember> member(Grantee grantee) {
    return space.members().stream()
        .filter(_ -> grantee.kind() == Grantee.GranteeKind.USER)
        .filter(
            one ->
                Names.key(one.user()).equals(Names.key(grantee.name()))
                    || one.userId().equals(grantee.name()))
        .findAny();
  }

  private void sayOtherWays(SpaceDetails.SpaceMember member) {
    report.say(
        "But %s still %s."
            .formatted(Names.quote(member.user()), String.join(", and ", member.reasons())));
  }

  private void sayIfStillSenior(String role) throws IOException {
    Map<String, List<String>> seniors =
        client.roles().list().stream().collect(Collectors.toMap(RoleInfo::name, RoleInfo::seniors));
    List<String> juniors =
        space.allowances().stream()
            .filter(one -> one.grantee().kind() == Grantee.GranteeKind.ROLE)
            .map(one -> one.grantee().name())
            .filter(junior -> above(junior, seniors).contains(Names.key(role)))
            .map(Names::quote)
            .toList();
    if (!juniors.isEmpty()) {
      report.say(
          "But its holders still get in, as it is senior to "
              + String.join(" and ", juniors)
              + ".");
    }
  }

  private static Set<String> above(String junior, Map<String, List<String>> seniors) {
    Set<String> found = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(junior)); !open.isEmpty(); ) {
      String role = open.remove();
      if (found.add(Names.key(role))) {
        open.addAll(seniors.getOrDefault(role, List.of()));
      }
    }
    return found;
  }

  private void sayIfUnmanaged() {
    if (space.members().stream().noneMatch(one -> one.right() == SpaceRight.MANAGE)) {
      report.say(
          name()
              + " has no manager: an administrator can name one with 'roleseal spaces allow"
              + " --manage'.");
    }
  }

  private String end(@Nullable Instant until) {
    return When.showEnd(until, client.account().zone());
  }

  private static String describe(Grantee grantee) {
    return switch (grantee.kind()) {
          case ROLE -> "The role ";
          case USER -> "The user ";
          case GROUP -> "The group ";
        }
        + Names.quote(grantee.name());
  }
}
