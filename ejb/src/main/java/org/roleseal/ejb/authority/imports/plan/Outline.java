package org.roleseal.ejb.authority.imports.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.authority.imports.table.Faults;

/** The hierarchy that a file would lead to, by name. It may have cycles, and can point to them. */
final class Outline {
  private static final int NOT_IN_FILE = 0;
  private static final int MAX_CYCLES = 1_000;
  private static final int MAX_ROLES_SHOWN = 20;

  /** For each role, its direct seniors with the line that makes each edge. */
  private final Map<String, Map<String, Integer>> seniors = new TreeMap<>();

  void add(String role) {
    seniors.put(role, new TreeMap<>());
  }

  void keep(String senior, String junior) {
    link(senior, junior, NOT_IN_FILE);
  }

  /** Whether the edge is new. */
  boolean link(String senior, String junior, int line) {
    return above(junior).putIfAbsent(senior, line) == null;
  }

  void unlink(String senior, String junior) {
    above(junior).remove(senior);
  }

  void check(Faults faults) {
    if (seniors.size() > Limits.ROLES) {
      faults.add(
          new ImportFault(
              null,
              "There would be %d roles, and an organisation can have at most %d, retired ones included: list fewer."
                  .formatted(seniors.size(), Limits.ROLES)));
      return;
    }
    Map<Integer, String> cycles = new HashMap<>();
    Set<String> visited = new HashSet<>();
    seniors.keySet().forEach(role -> findCycles(role, visited, cycles));
    cycles.forEach(faults::add);
    if (cycles.isEmpty()) {
      checkAudiences(faults);
    }
  }

  /** Climbs depth first, on a stack of its own, as a chain can be longer than the thread's. */
  private void findCycles(String start, Set<String> visited, Map<Integer, String> cycles) {
    List<String> path = new ArrayList<>();
    Map<String, Iterator<String>> untried = new HashMap<>();
    Consumer<String> climb =
        role -> {
          if (visited.add(role)) {
            path.add(role);
            untried.put(role, above(role).keySet().iterator());
          }
        };
    climb.accept(start);
    while (!path.isEmpty() && cycles.size() < MAX_CYCLES) {
      Iterator<String> next = requireNonNull(untried.get(path.getLast()));
      String senior = next.hasNext() ? next.next() : null;
      if (senior == null) {
        untried.remove(path.removeLast());
      } else if (untried.containsKey(senior)) {
        report(new ArrayList<>(path.subList(path.indexOf(senior), path.size()).reversed()), cycles);
      } else {
        climb.accept(senior);
      }
    }
  }

  /**
   * Each role of the cycle is senior to the next. The fault goes to the last line that it needs.
   */
  private void report(List<String> cycle, Map<Integer, String> cycles) {
    List<Integer> lines =
        IntStream.range(0, cycle.size())
            .mapToObj(
                i -> requireNonNull(above(cycle.get((i + 1) % cycle.size())).get(cycle.get(i))))
            .toList();
    int last = Collections.max(lines);
    Collections.rotate(cycle, -lines.indexOf(last));
    cycle.add(cycle.getFirst());
    String shown =
        cycle.stream()
            .limit(MAX_ROLES_SHOWN)
            .collect(Collectors.joining(" > ", "", cycle.size() > MAX_ROLES_SHOWN ? " > …" : ""));
    cycles.putIfAbsent(
        last,
        "%s cannot be senior to %s: that would make the cycle %s."
            .formatted(Names.quote(cycle.get(0)), Names.quote(cycle.get(1)), shown));
  }

  /**
   * Reports only the first role whose audience is too large, as all its juniors are over the limit
   * too.
   */
  private void checkAudiences(Faults faults) {
    List<String> names = List.copyOf(seniors.keySet());
    Function<String, RoleId> id = name -> new RoleId(Collections.binarySearch(names, name) + 1L);
    Hierarchy hierarchy =
        new Hierarchy(
            names.stream()
                .collect(
                    Collectors.toMap(id, name -> above(name).keySet().stream().map(id).toList())));
    hierarchy.topDown().stream()
        .filter(role -> hierarchy.audience(List.of(role)).size() > Limits.AUDIENCE)
        .findFirst()
        .map(role -> names.get((int) role.value() - 1))
        .ifPresent(role -> faults.add(tooManySeniors(role)));
  }

  private ImportFault tooManySeniors(String role) {
    int line = Collections.max(above(role).values());
    return new ImportFault(
        line == NOT_IN_FILE ? null : line,
        "%s and its seniors would be more than the %d roles that a file's audience can have: give it fewer."
            .formatted(Names.quote(role), Limits.AUDIENCE));
  }

  private Map<String, Integer> above(String role) {
    return requireNonNull(seniors.get(role));
  }
}
