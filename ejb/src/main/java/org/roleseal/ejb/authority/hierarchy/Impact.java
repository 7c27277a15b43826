package org.roleseal.ejb.authority.hierarchy;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.HolderRecords;

/** Who would gain, and who would lose, the files of which roles, if some edits were made. */
final class Impact {
  private static final int NAMES_SHOWN = 100;

  /** A role, or a user with all the roles that they hold. */
  private record Subject(AccessChange.Subject kind, String name, String key, Set<RoleId> roles) {}

  private record Effect(Subject subject, AccessChange change) {}

  private record Difference(AccessChange.Reach gains, AccessChange.Reach loses) {
    Effect on(Subject subject) {
      return new Effect(subject, new AccessChange(subject.kind(), subject.name(), gains, loses));
    }
  }

  private final Draft draft;
  private final Hierarchy before;
  private final Hierarchy after;
  private final Set<RoleId> unreadBefore;

  Impact(Draft draft, List<HierarchyChange.Edit> edits) {
    this.draft = draft;
    before = draft.hierarchy();
    unreadBefore = unread(before);
    edits.forEach(draft::apply);
    draft.checkAudiences();
    after = draft.hierarchy();
  }

  /** The roles whose holders could be affected. */
  Set<RoleId> concerned() {
    Set<RoleId> roles = new HashSet<>(draft.retired());
    roles.addAll(before.audience(draft.moved()));
    roles.addAll(after.audience(draft.moved()));
    return roles;
  }

  /** The roles whose files no role would read: retired ones, with only retired ones above. */
  Set<RoleId> unread() {
    return unread(after);
  }

  /** Those of {@link #unread} whose files some role reads today. */
  Set<RoleId> stranded() {
    return unread().stream()
        .filter(role -> !unreadBefore.contains(role))
        .collect(Collectors.toSet());
  }

  /** The stranded roles that need a senior for all of them to have one. */
  List<String> topmostStranded() {
    Set<RoleId> stranded = stranded();
    return names(
            stranded.stream()
                .filter(role -> Collections.disjoint(after.directSeniors(role), stranded)))
        .roles();
  }

  /** Roles first, then users. */
  List<AccessChange> all(List<HolderRecords.Holder> holders) {
    return effects(holders, "").map(Effect::change).toList();
  }

  /** A page of {@link #all}. */
  Page<AccessChange> page(List<HolderRecords.Holder> holders, @Nullable String cursor) {
    List<Effect> effects =
        effects(holders, Paging.key(cursor, 1).getFirst()).limit(Paging.FETCH).toList();
    return Paging.page(effects, effect -> List.of(effect.subject().key()), Effect::change);
  }

  private Set<RoleId> unread(Hierarchy hierarchy) {
    Set<RoleId> unread = new HashSet<>(hierarchy.topDown());
    unread.removeAll(
        hierarchy.reach(unread.stream().filter(role -> !draft.role(role).retired()).toList()));
    return unread;
  }

  private Stream<Effect> effects(List<HolderRecords.Holder> holders, String last) {
    Stream<Subject> roles =
        concerned().stream()
            .map(draft::role)
            .filter(role -> !role.retired() || draft.retired().contains(role.id()))
            .map(
                role ->
                    new Subject(
                        AccessChange.Subject.ROLE,
                        role.name(),
                        "role " + role.nameKey(),
                        Set.of(role.id())));
    Stream<Subject> users =
        holders.stream()
            .map(
                user ->
                    new Subject(
                        AccessChange.Subject.USER,
                        user.name(),
                        "user " + user.nameKey() + "\0" + user.id(),
                        user.roles()));
    // Many users hold the same roles.
    Map<Set<RoleId>, Difference> differences = new HashMap<>();
    return Stream.concat(roles, users)
        .filter(subject -> subject.key().compareTo(last) > 0)
        .sorted(Comparator.comparing(Subject::key))
        .map(subject -> differences.computeIfAbsent(subject.roles(), this::difference).on(subject))
        .filter(effect -> effect.change().gains().count() + effect.change().loses().count() > 0);
  }

  private Difference difference(Set<RoleId> held) {
    Set<RoleId> was = before.reach(held);
    Set<RoleId> will =
        after.reach(held.stream().filter(role -> !draft.retired().contains(role)).toList());
    return new Difference(without(will, was), without(was, will));
  }

  private AccessChange.Reach without(Set<RoleId> these, Set<RoleId> those) {
    return names(these.stream().filter(role -> !those.contains(role)));
  }

  private AccessChange.Reach names(Stream<RoleId> roles) {
    List<String> names = roles.map(role -> draft.role(role).name()).sorted().toList();
    return new AccessChange.Reach(names.size(), names.stream().limit(NAMES_SHOWN).toList());
  }
}
