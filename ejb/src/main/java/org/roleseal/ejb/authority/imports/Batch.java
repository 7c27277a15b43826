package org.roleseal.ejb.authority.imports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.persistence.authority.ImportStepEntity;

/**
 * As much of an import as one short change can make. A user's steps stay together, unless they are
 * too many by themselves.
 *
 * @param byUser the steps by the ids of their users
 * @param endsWithinUser whether its one user has more steps to come
 */
record Batch(Map<String, List<ImportStepEntity>> byUser, boolean endsWithinUser) {
  static final int MAX_STEPS = 500;
  static final int MAX_USERS = 50;

  /**
   * The first batch of some steps.
   *
   * @param next the steps to come, of which one more than a batch can take are enough
   */
  static Batch of(List<ImportStepEntity> next) {
    Map<String, List<ImportStepEntity>> taken = new LinkedHashMap<>();
    int size = 0;
    for (List<ImportStepEntity> theirs : byUser(next).values()) {
      size += theirs.size();
      if (size > MAX_STEPS && taken.isEmpty()) {
        return new Batch(byUser(theirs.subList(0, MAX_STEPS)), true);
      } else if (size > MAX_STEPS || taken.size() == MAX_USERS) {
        break;
      }
      taken.put(theirs.getFirst().userId(), theirs);
    }
    return new Batch(taken, false);
  }

  int size() {
    return byUser.values().stream().mapToInt(List::size).sum();
  }

  private static Map<String, List<ImportStepEntity>> byUser(List<ImportStepEntity> steps) {
    return steps.stream()
        .collect(
            Collectors.groupingBy(
                ImportStepEntity::userId, LinkedHashMap::new, Collectors.toList()));
  }
}
