package org.roleseal.crypto.hierarchy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.RoleId;

/** Roles and their direct seniors. It is immutable and never has a cycle. */
public final class Hierarchy {
  private final Map<RoleId, Set<RoleId>> seniors = new HashMap<>();
  private final Map<RoleId, Set<RoleId>> juniors = new HashMap<>();
  private final List<RoleId> topDown = new ArrayList<>();

  /**
   * Takes each role with its direct seniors. Throws {@link InvalidInputException} for a cycle, or a
   * senior that is not itself a role.
   */
  public Hierarchy(Map<RoleId, ? extends Collection<RoleId>> directSeniors) {
    directSeniors.forEach(
        (role, above) -> {
          seniors.put(role, Set.copyOf(above));
          above.forEach(senior -> juniors.computeIfAbsent(senior, _ -> new HashSet<>()).add(role));
        });
    orderFromTheTop();
    if (topDown.size() != seniors.size()) {
      throw new InvalidInputException("The hierarchy has a cycle, or a senior that is no role.");
    }
  }

  public boolean contains(RoleId role) {
    return seniors.containsKey(role);
  }

  /** Every role, each after all of its seniors. */
  public List<RoleId> topDown() {
    return Collections.unmodifiableList(topDown);
  }

  public Set<RoleId> directSeniors(RoleId role) {
    return seniors.getOrDefault(role, Set.of());
  }

  /** Who reads a file sealed to these roles: they and all their seniors. Unknown roles add none. */
  public Set<RoleId> audience(Collection<RoleId> roles) {
    return closure(roles, seniors);
  }

  /** Whose files a holder of these roles reads: theirs and all their juniors'. */
  public Set<RoleId> reach(Collection<RoleId> roles) {
    return closure(roles, juniors);
  }

  /** A shortest chain from a senior down to a junior, both included; empty if there is none. */
  public List<RoleId> chain(RoleId senior, RoleId junior) {
    return chain(senior, List.of(junior));
  }

  /** The same, down to the nearest of several juniors. */
  public List<RoleId> chain(RoleId senior, Collection<RoleId> ends) {
    Map<RoleId, RoleId> below = new HashMap<>();
    ends.forEach(junior -> below.put(junior, junior));
    Deque<RoleId> open = new ArrayDeque<>(new TreeSet<>(ends));
    while (!open.isEmpty() && !below.containsKey(senior)) {
      RoleId role = open.remove();
      directSeniors(role).stream()
          .sorted()
          .filter(above -> !below.containsKey(above))
          .forEach(
              above -> {
                below.put(above, role);
                open.add(above);
              });
    }
    List<RoleId> chain = new ArrayList<>();
    for (RoleId at = senior;
        below.containsKey(at) && (chain.isEmpty() || !at.equals(chain.getLast())); ) {
      chain.add(at);
      at = requireNonNull(below.get(at));
    }
    return chain;
  }

  /** The part of the hierarchy that holds these roles and their seniors. */
  public Hierarchy above(Collection<RoleId> roles) {
    return new Hierarchy(
        audience(roles).stream().collect(Collectors.toMap(role -> role, this::directSeniors)));
  }

  private Set<RoleId> closure(Collection<RoleId> start, Map<RoleId, Set<RoleId>> edges) {
    Set<RoleId> found = new HashSet<>();
    Deque<RoleId> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      RoleId role = open.remove();
      if (contains(role) && found.add(role)) {
        open.addAll(edges.getOrDefault(role, Set.of()));
      }
    }
    return found;
  }

  private void orderFromTheTop() {
    Map<RoleId, Integer> placedSeniors = new HashMap<>();
    seniors.keySet().stream().filter(role -> directSeniors(role).isEmpty()).forEach(topDown::add);
    for (int next = 0; next < topDown.size(); next++) {
      for (RoleId junior : juniors.getOrDefault(topDown.get(next), Set.of())) {
        if (placedSeniors.merge(junior, 1, Integer::sum) == directSeniors(junior).size()) {
          topDown.add(junior);
        }
      }
    }
  }
}
