package org.roleseal.ejb.authority.history;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.persistence.authority.Fact;

/** The roles, their names and their links, as they changed within one period. */
final class PastHierarchy {
  private final Map<RoleId, List<Dated<String>>> names = new HashMap<>();
  private final Map<RoleId, List<Dated<RoleId>>> seniors = new HashMap<>();
  private final Map<Set<RoleId>, Map<RoleId, List<Dated<List<Named>>>>> found = new HashMap<>();

  PastHierarchy(Facts board) {
    for (Dated<Fact> name : board.of(Fact.BOARD, Fact.Kind.NAME)) {
      names
          .computeIfAbsent(name.value().role(), _ -> new ArrayList<>())
          .add(new Dated<>(name.when(), name.value().detail()));
    }
    for (Dated<Fact> link : board.of(Fact.BOARD, Fact.Kind.SENIOR)) {
      seniors
          .computeIfAbsent(link.value().role(), _ -> new ArrayList<>())
          .add(new Dated<>(link.when(), RoleId.parse(link.value().detail())));
    }
  }

  /**
   * For each role that reached any of these at some time, when it did, and a shortest chain down.
   */
  Map<RoleId, List<Dated<List<Named>>>> chainsTo(Set<RoleId> ends) {
    return found.computeIfAbsent(ends, this::findChains);
  }

  Optional<String> nameAt(Instant moment, RoleId role) {
    return Dated.at(moment, names.getOrDefault(role, List.of()));
  }

  private Map<RoleId, List<Dated<List<Named>>>> findChains(Set<RoleId> ends) {
    Stream<Instant> changes =
        everAbove(ends).stream()
            .flatMap(
                role ->
                    Stream.concat(
                        names.getOrDefault(role, List.of()).stream().map(Dated::when),
                        seniorsOf(role).map(Dated::when)))
            .flatMap(when -> Stream.of(when.from(), when.until()));
    Map<RoleId, List<Dated<List<Named>>>> chains = new HashMap<>();
    for (Interval slice : Interval.between(changes)) {
      chainsAt(slice.from(), ends)
          .forEach(
              (role, chain) ->
                  extend(chains.computeIfAbsent(role, _ -> new ArrayList<>()), slice, chain));
    }
    return chains;
  }

  private static void extend(List<Dated<List<Named>>> chains, Interval slice, List<Named> chain) {
    boolean goesOn =
        !chains.isEmpty()
            && chains.getLast().when().until().equals(slice.from())
            && chains.getLast().value().equals(chain);
    chains.add(
        new Dated<>(
            goesOn ? new Interval(chains.removeLast().when().from(), slice.until()) : slice,
            chain));
  }

  /**
   * Walks up a level at a time, and in the order of ids, so that equal hierarchies give equal
   * chains.
   */
  private Map<RoleId, List<Named>> chainsAt(Instant moment, Set<RoleId> ends) {
    Map<RoleId, List<Named>> chains = new HashMap<>();
    Deque<RoleId> open = new ArrayDeque<>();
    BiConsumer<RoleId, List<Named>> reach =
        (role, below) ->
            nameAt(moment, role)
                .filter(_ -> !chains.containsKey(role))
                .ifPresent(
                    name -> {
                      chains.put(
                          role,
                          Stream.concat(Stream.of(new Named(role.toString(), name)), below.stream())
                              .toList());
                      open.add(role);
                    });
    ends.stream().sorted().forEach(role -> reach.accept(role, List.of()));
    while (!open.isEmpty()) {
      RoleId role = open.remove();
      seniorsOf(role)
          .filter(link -> link.when().contains(moment))
          .map(Dated::value)
          .sorted()
          .forEach(senior -> reach.accept(senior, requireNonNull(chains.get(role))));
    }
    return chains;
  }

  private Set<RoleId> everAbove(Set<RoleId> ends) {
    Set<RoleId> above = new HashSet<>(ends);
    Deque<RoleId> open = new ArrayDeque<>(ends);
    while (!open.isEmpty()) {
      seniorsOf(open.remove()).map(Dated::value).filter(above::add).forEach(open::add);
    }
    return above;
  }

  private Stream<Dated<RoleId>> seniorsOf(RoleId role) {
    return seniors.getOrDefault(role, List.of()).stream();
  }
}
