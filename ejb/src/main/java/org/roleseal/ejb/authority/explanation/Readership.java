package org.roleseal.ejb.authority.explanation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.SpaceEntity;

/** One version's roles within today's hierarchy. */
final class Readership {
  private final Map<RoleId, RoleEntity> roles;
  private final Hierarchy hierarchy;
  private final Set<RoleId> sealedTo;

  private final @Nullable SpaceEntity space;

  Readership(Map<RoleId, RoleEntity> roles, Hierarchy whole, Set<RoleId> sealedTo) {
    this(roles, whole, sealedTo, null);
  }

  private Readership(
      Map<RoleId, RoleEntity> roles,
      Hierarchy whole,
      Set<RoleId> sealedTo,
      @Nullable SpaceEntity space) {
    this.roles = roles;
    this.hierarchy = whole.above(sealedTo);
    this.sealedTo = sealedTo;
    this.space = space;
  }

  static Readership ofSpace(Map<RoleId, RoleEntity> roles, Hierarchy whole, SpaceEntity space) {
    return new Readership(roles, whole, Set.of(space.readers()), space);
  }

  boolean isReachedBy(Collection<RoleId> held) {
    return held.stream().anyMatch(hierarchy::contains);
  }

  Set<RoleId> audience() {
    return Set.copyOf(hierarchy.topDown());
  }

  /** A shortest chain from any of these roles down to one of the file's; empty if there is none. */
  List<String> chain(Collection<RoleId> held) {
    // For one who edits a space, the chain that says so is the more telling.
    List<String> toEditors = space == null ? List.of() : chain(held, Set.of(space.editors()));
    return toEditors.isEmpty() ? chain(held, sealedTo) : toEditors;
  }

  private List<String> chain(Collection<RoleId> held, Set<RoleId> ends) {
    return held.stream()
        .filter(hierarchy::contains)
        .flatMap(top -> ends.stream().map(bottom -> hierarchy.chain(top, bottom)))
        .filter(chain -> !chain.isEmpty())
        .map(chain -> chain.stream().map(this::name).toList())
        .min(Comparator.<List<String>>comparingInt(List::size).thenComparing(Object::toString))
        .orElse(List.of());
  }

  String whyNot(Collection<RoleId> all) {
    List<RoleId> held = all.stream().filter(role -> !role(role).isOfSpace()).toList();
    if (space != null) {
      return "The space %s does not let them in by name or by a group, and they hold %s."
          .formatted(
              Names.quote(space.name()),
              held.isEmpty() ? "no role" : "only " + list(held) + ", with no chain down to it");
    } else if (sealedTo.isEmpty()) {
      return "The file is sealed to no role here that its origin may write to.";
    }
    return "The file is sealed to %s, and they hold %s."
        .formatted(
            list(sealedTo),
            held.isEmpty() ? "no role" : "only " + list(held) + ", with no chain down to that");
  }

  String why(List<String> chain) {
    if (space != null) {
      return chain.size() == 1
          ? "They are among the " + chain.getFirst() + ", by name or by a group."
          : "They hold %s, which is among the %s: %s."
              .formatted(chain.getFirst(), chain.getLast(), String.join(" > ", chain));
    }
    return chain.size() == 1
        ? "They hold " + chain.getFirst() + ", to which the file is sealed."
        : "They hold %s, and the file is sealed to %s: %s."
            .formatted(chain.getFirst(), chain.getLast(), String.join(" > ", chain));
  }

  private String list(Collection<RoleId> roles) {
    return roles.stream().map(this::name).sorted().collect(Collectors.joining(", "));
  }

  private String name(RoleId role) {
    return role(role).name();
  }

  private RoleEntity role(RoleId id) {
    return requireNonNull(roles.get(id));
  }
}
