package org.roleseal.ejb.authority.imports.plan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportChange.Kind;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.imports.table.Faults;

/** The changes that take today's grants to those of a file. */
public final class MemberPlan {
  /**
   * What a file is compared with.
   *
   * @param manages whether the caller may grant a role
   * @param users those of the file that the directory has, by the keys of their names
   * @param revoked the ids of the users who are revoked
   * @param mayReinstate whether the caller may bring them back
   * @param grants the live, direct ones of the file's users; to prune, of all users
   */
  public record Today(
      List<RoleInfo> roles,
      Predicate<RoleInfo> manages,
      Map<String, DirectoryUser> users,
      Set<String> revoked,
      boolean mayReinstate,
      List<DirectGrant> grants,
      Instant now) {}

  /** A change, with the ids of its user and its role. */
  public record Step(String userId, String roleId, ImportChange change) {}

  private record Pair(String userId, String role) {}

  private final Today today;
  private final ImportOptions options;
  private final Faults faults;
  private final Map<String, RoleInfo> roles;
  private final List<String> liveRoles;
  private final Map<Pair, DirectGrant> unlisted = new HashMap<>();
  private final Map<Pair, MemberList.Entry> listed = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();

  private MemberPlan(Today today, ImportOptions options, Faults faults) {
    this.today = today;
    this.options = options;
    this.faults = faults;
    roles = Plans.byKey(today.roles(), RoleInfo::name);
    liveRoles = today.roles().stream().filter(role -> !role.retired()).map(RoleInfo::name).toList();
    today.grants().forEach(grant -> unlisted.put(new Pair(grant.userId(), grant.role()), grant));
  }

  /** They mean nothing if there are faults. */
  public static List<Step> steps(
      MemberList list, Today today, ImportOptions options, Faults faults) {
    MemberPlan plan = new MemberPlan(today, options, faults);
    list.entries().forEach(entry -> plan.take(entry, list.givesEnds()));
    if (options.prune()) {
      plan.revokeUnlisted();
    }
    if (list.entries().isEmpty() && !plan.steps.isEmpty() && !faults.any()) {
      faults.add(Plans.prunesAll());
    }
    plan.steps.sort(Comparator.comparing(Step::change, Plans.ORDER));
    return plan.steps;
  }

  private void take(MemberList.Entry entry, boolean givesEnds) {
    Optional<DirectoryUser> user = user(entry);
    Optional<RoleInfo> role = role(entry);
    if (entry.until() != null && !entry.until().isAfter(today.now())) {
      faults.add(
          entry.line(),
          "The grant would end at "
              + entry.until()
              + ", which is past: give a later date, or remove the row.");
    } else if (user.isPresent() && role.isPresent() && entry.sound()) {
      grant(entry, user.get(), role.get(), givesEnds);
    }
  }

  private void grant(MemberList.Entry entry, DirectoryUser user, RoleInfo role, boolean givesEnds) {
    Pair pair = new Pair(user.id(), role.name());
    MemberList.Entry earlier = listed.putIfAbsent(pair, entry);
    DirectGrant held = unlisted.remove(pair);
    if (earlier == null
        && (held == null || (givesEnds && !Objects.equals(held.until(), entry.until())))) {
      ImportChange change =
          new ImportChange(
              held == null ? Kind.GRANT : Kind.CHANGE_END,
              role.name(),
              null,
              null,
              user.username(),
              entry.until(),
              held == null ? null : held.until(),
              today.revoked().contains(user.id()));
      steps.add(new Step(user.id(), role.id(), change));
    } else if (earlier != null && !Objects.equals(earlier.until(), entry.until())) {
      faults.add(
          entry.line(),
          "%s gets %s with another end on line %d: keep one of the two rows."
              .formatted(Names.quote(user.username()), Names.quote(role.name()), earlier.line()));
    }
  }

  private Optional<DirectoryUser> user(MemberList.Entry entry) {
    DirectoryUser user = today.users().get(Names.key(entry.user()));
    if (entry.user().isEmpty()) {
      faults.add(entry.line(), "The row has no user: fill it in, or remove the row.");
    } else if (user == null) {
      faults.unknown(
          entry.line(),
          "user",
          entry.user(),
          List.of(),
          "check the name, or create them in Keycloak first");
    } else if (today.revoked().contains(user.id()) && !today.mayReinstate()) {
      faults.add(
          entry.line(),
          Names.quote(user.username())
              + " was revoked: only an administrator can grant them a role again.");
    } else if (today.revoked().contains(user.id()) && !options.reinstate()) {
      faults.add(
          entry.line(),
          Names.quote(user.username())
              + " was revoked: remove the row, or choose to reinstate revoked users.");
    }
    return Optional.ofNullable(user);
  }

  private Optional<RoleInfo> role(MemberList.Entry entry) {
    RoleInfo role = roles.get(Names.key(entry.role()));
    if (entry.role().isEmpty()) {
      faults.add(entry.line(), "The row has no role: fill it in, or remove the row.");
    } else if (role == null) {
      faults.unknown(entry.line(), "role", entry.role(), liveRoles, "add it first");
    } else if (role.retired()) {
      faults.add(
          entry.line(),
          "The role "
              + Names.quote(role.name())
              + " is retired, and cannot be granted: remove the row.");
    } else if (!today.manages().test(role)) {
      faults.add(
          entry.line(),
          "You do not manage the role "
              + Names.quote(role.name())
              + ": remove the row, or ask an administrator.");
    } else {
      return Optional.of(role);
    }
    return Optional.empty();
  }

  private void revokeUnlisted() {
    for (DirectGrant grant : unlisted.values()) {
      RoleInfo role = requireNonNull(roles.get(Names.key(grant.role())));
      if (today.manages().test(role)) {
        ImportChange change =
            new ImportChange(Kind.REVOKE, role.name(), null, null, grant.user(), null, null, false);
        steps.add(new Step(grant.userId(), role.id(), change));
      }
    }
  }
}
