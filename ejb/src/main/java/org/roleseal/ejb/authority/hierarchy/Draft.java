package org.roleseal.ejb.authority.hierarchy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** The hierarchy while a change edits it. Each edit is checked against those before it. */
final class Draft {
  private final Map<RoleId, RoleEntity> roles = new HashMap<>();
  private final Map<String, RoleEntity> byName = new HashMap<>();
  private final Set<RoleId> moved = new HashSet<>();
  private final Set<RoleId> retired = new HashSet<>();
  private final BiFunction<String, String, RoleEntity> newRole;

  /** Makes a new role, of a name and a description, with the function. */
  Draft(List<RoleEntity> all, BiFunction<String, String, RoleEntity> newRole) {
    all.forEach(this::index);
    this.newRole = newRole;
  }

  Map<RoleId, RoleEntity> roles() {
    return roles;
  }

  Hierarchy hierarchy() {
    return RoleRecords.hierarchyOf(roles.values());
  }

  /** The roles that are new, or whose direct seniors have changed. */
  Set<RoleId> moved() {
    return moved;
  }

  /** The roles that these edits have retired. */
  Set<RoleId> retired() {
    return retired;
  }

  /** Returns the role that was edited, unless it was already as the edit would have it. */
  Optional<RoleEntity> apply(HierarchyChange.Edit edit) {
    String value = Objects.requireNonNullElse(edit.value(), "");
    RoleEntity role =
        edit.action() == HierarchyChange.Action.ADD
            ? newRole.apply(Names.check(edit.role(), "A role"), description(value))
            : named(edit.role());
    boolean changed =
        switch (edit.action()) {
          case ADD -> add(role);
          case LINK -> link(named(value), role);
          case UNLINK -> unlink(named(value), role);
          case RENAME -> rename(role, Names.check(value, "A role"));
          case DESCRIBE -> role.describe(description(value));
          case RETIRE -> role.retire() && retired.add(role.id());
        };
    return changed ? Optional.of(role) : Optional.empty();
  }

  /** Takes the two roles of a new space, which no name finds and no limit on roles counts. */
  void addSpace(RoleEntity editors, RoleEntity readers) {
    index(editors);
    index(readers);
    moved.add(editors.id());
    link(editors, readers);
  }

  /** A role with too many seniors could never be sealed to. */
  void checkAudiences() {
    Hierarchy hierarchy = hierarchy();
    Set<RoleId> affected = hierarchy.reach(moved);
    for (RoleId role : hierarchy.topDown()) {
      if (affected.contains(role) && hierarchy.audience(List.of(role)).size() > Limits.AUDIENCE) {
        throw tooManySeniors(role(role));
      }
    }
  }

  private static Refusal tooManySeniors(RoleEntity role) {
    return Refusal.invalid(
        role.isOfSpace()
            ? "The space %s would let in more than the %d roles that it can, seniors included: let fewer roles into it, and more people or groups."
                .formatted(Names.quote(role.spaceName()), Limits.AUDIENCE - 2)
            : "%s and its seniors would be more than the %d roles that a file's audience can have."
                .formatted(Names.quote(role.name()), Limits.AUDIENCE));
  }

  RoleEntity role(RoleId id) {
    return requireNonNull(roles.get(id));
  }

  private boolean add(RoleEntity role) {
    checkFree(role.name(), role);
    if (byName.size() >= Limits.ROLES) {
      throw Refusal.invalid(
          "An organisation can have at most " + Limits.ROLES + " roles, retired ones included.");
    }
    index(role);
    return moved.add(role.id());
  }

  boolean link(RoleEntity senior, RoleEntity junior) {
    if (junior.seniors().contains(senior.id())) {
      return false;
    } else if (senior.retired()) {
      throw Refusal.invalid(
          "The role " + Names.quote(senior.name()) + " is retired, and takes no new juniors.");
    }
    List<RoleId> chain = above(senior).chain(junior.id(), senior.id());
    if (!chain.isEmpty()) {
      throw Refusal.invalid(
          "%s cannot be senior to %s: that would make the cycle %s > %s."
              .formatted(
                  Names.quote(senior.name()),
                  Names.quote(junior.name()),
                  senior.name(),
                  chain.stream()
                      .map(role -> role(role).name())
                      .collect(Collectors.joining(" > "))));
    }
    moved.add(junior.id());
    return junior.link(senior.id());
  }

  boolean unlink(RoleEntity senior, RoleEntity junior) {
    if (!junior.unlink(senior.id())) {
      throw Refusal.invalid(
          "%s is not a direct senior of %s: list the roles to see which are."
              .formatted(Names.quote(senior.name()), Names.quote(junior.name())));
    }
    moved.add(junior.id());
    return true;
  }

  private boolean rename(RoleEntity role, String name) {
    checkFree(name, role);
    byName.remove(role.nameKey());
    boolean changed = role.rename(name);
    index(role);
    return changed;
  }

  private void checkFree(String name, RoleEntity wanter) {
    RoleEntity taken = byName.get(Names.key(name));
    if (taken != null && !taken.id().equals(wanter.id())) {
      throw Refusal.invalid(
          "There is already a role "
              + Names.quote(taken.name())
              + (taken.retired()
                  ? ", which is retired: rename that one first."
                  : ": choose another name."));
    }
  }

  private Hierarchy above(RoleEntity start) {
    Map<RoleId, Set<RoleId>> seniors = new HashMap<>();
    for (Deque<RoleId> open = new ArrayDeque<>(List.of(start.id())); !open.isEmpty(); ) {
      RoleEntity role = role(open.remove());
      if (!seniors.containsKey(role.id())) {
        seniors.put(role.id(), role.seniors());
        open.addAll(role.seniors());
      }
    }
    return new Hierarchy(seniors);
  }

  RoleEntity named(String name) {
    RoleEntity role = byName.get(Names.key(name));
    if (role == null) {
      throw RoleNames.unknown(name, byName.values().stream().map(RoleEntity::name).toList());
    }
    return role;
  }

  private void index(RoleEntity role) {
    roles.put(role.id(), role);
    if (!role.isOfSpace()) {
      byName.put(role.nameKey(), role);
    }
  }

  private static String description(String text) {
    if (text.length() > RoleEntity.MAX_DESCRIPTION_LENGTH || text.contains("\0")) {
      throw Refusal.invalid(
          "A role's description is text of at most "
              + RoleEntity.MAX_DESCRIPTION_LENGTH
              + " characters.");
    }
    return text;
  }
}
