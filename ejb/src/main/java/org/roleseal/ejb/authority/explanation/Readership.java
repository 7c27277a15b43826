package org.roleseal.ejb.authority.explanation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;

/** One version's roles within today's hierarchy. */
final class Readership {
  private final Map<RoleId, String> names;
  private final Hierarchy hierarchy;
  private final Set<RoleId> sealedTo;

  Readership(Map<RoleId, String> names, Hierarchy whole, Set<RoleId> sealedTo) {
    this.names = names;
    this.hierarchy = whole.above(sealedTo);
    this.sealedTo = sealedTo;
  }

  boolean isReachedBy(Collection<RoleId> held) {
    return held.stream().anyMatch(hierarchy::contains);
  }

  Set<RoleId> audience() {
    return Set.copyOf(hierarchy.topDown());
  }

  /** A shortest chain from any of these roles down to one of the file's; empty if there is none. */
  List<String> chain(Collection<RoleId> held) {
    return held.stream()
        .filter(hierarchy::contains)
        .flatMap(top -> sealedTo.stream().map(bottom -> hierarchy.chain(top, bottom)))
        .filter(chain -> !chain.isEmpty())
        .map(chain -> chain.stream().map(this::name).toList())
        .min(Comparator.<List<String>>comparingInt(List::size).thenComparing(Object::toString))
        .orElse(List.of());
  }

  String whyNot(Collection<RoleId> held) {
    if (sealedTo.isEmpty()) {
      return "The file is sealed to no role here that its origin may write to.";
    }
    return "The file is sealed to %s, and they hold %s."
        .formatted(
            list(sealedTo),
            held.isEmpty() ? "no role" : "only " + list(held) + ", with no chain down to that");
  }

  static String why(List<String> chain) {
    return chain.size() == 1
        ? "They hold " + chain.getFirst() + ", to which the file is sealed."
        : "They hold %s, and the file is sealed to %s: %s."
            .formatted(chain.getFirst(), chain.getLast(), String.join(" > ", chain));
  }

  private String list(Collection<RoleId> roles) {
    return roles.stream().map(this::name).sorted().collect(Collectors.joining(", "));
  }

  private String name(RoleId role) {
    return requireNonNull(names.get(role));
  }
}
