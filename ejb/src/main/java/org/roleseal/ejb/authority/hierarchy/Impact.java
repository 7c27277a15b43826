package org.roleseal.ejb.authority.hierarchy;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Paging;
import org.roleseal.persistence.authority.HolderRecords;

/** Who would gain, and who would lose, the files of which roles, if some edits were made. */
final class Impact {
  private static final int NAMES_SHOWN = 100;

  /** A role, or a user with all the roles that they hold. */
  private record Subject(AccessChange.Subject kind, String name, String key, Set<RoleId> roles) {}

  private record Effect(Subject subject, AccessChange change) {}

  private final Draft draft;
  private final Hierarchy before;
  private final Hierarchy after;

  Impact(Draft draft, List<HierarchyChange.Edit> edits) {
    this.draft = draft;
    before = draft.hierarchy();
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

  /** Roles first, then users. */
  Page<AccessChange> page(List<HolderRecords.Holder> holders, @Nullable String cursor) {
    String last = Paging.key(cursor, 1).getFirst();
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
    List<Effect> effects =
        Stream.concat(roles, users)
            .filter(subject -> subject.key().compareTo(last) > 0)
            .sorted(Comparator.comparing(Subject::key))
            .map(subject -> new Effect(subject, changeFor(subject)))
            .filter(effect -> effect.change().gains().count() + effect.change().loses().count() > 0)
            .limit(Paging.FETCH)
            .toList();
    return Paging.page(effects, effect -> List.of(effect.subject().key()), Effect::change);
  }

  private AccessChange changeFor(Subject subject) {
    Set<RoleId> was = before.reach(subject.roles());
    Set<RoleId> will =
        after.reach(
            subject.roles().stream().filter(role -> !draft.retired().contains(role)).toList());
    return new AccessChange(subject.kind(), subject.name(), without(will, was), without(was, will));
  }

  private AccessChange.Reach without(Set<RoleId> these, Set<RoleId> those) {
    List<String> names =
        these.stream()
            .filter(role -> !those.contains(role))
            .map(role -> draft.role(role).name())
            .sorted()
            .toList();
    return new AccessChange.Reach(names.size(), names.stream().limit(NAMES_SHOWN).toList());
  }
}
