package org.roleseal.ejb.authority.explanation;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.crypto.naming.RoleId;

/** Who in this organisation reads each version of one file. */
final class FileReaders {
  /** Said where the owner holds none of today's roles, as the earlier ones are not known here. */
  static final String EARLIER_ROLES =
      "Its owner may still open an ended version by a role that it had before it was shared again,"
          + " which is not covered.";

  private final Map<VersionRun, Readership> runs = new LinkedHashMap<>();
  private final Set<String> keepers;

  /** The keepers still open an ended version: its owner, or its space's managers, by id. */
  FileReaders(
      List<VersionRun> runs, Function<VersionRun, Readership> readership, Set<String> keepers) {
    runs.forEach(run -> this.runs.put(run, readership.apply(run)));
    this.keepers = keepers;
  }

  /** Every role that reaches any version. */
  Set<RoleId> audience() {
    return runs.values().stream()
        .flatMap(one -> one.audience().stream())
        .collect(Collectors.toSet());
  }

  boolean include(String userId, Collection<RoleId> held) {
    return runs.entrySet().stream()
        .anyMatch(run -> isOpen(run.getKey(), userId) && run.getValue().isReachedBy(held));
  }

  List<VersionsAnswer> answers(String userId, Collection<RoleId> held) {
    return runs.entrySet().stream()
        .map(run -> answer(run.getKey(), run.getValue(), userId, held))
        .toList();
  }

  private VersionsAnswer answer(
      VersionRun run, Readership readership, String userId, Collection<RoleId> held) {
    List<String> chain = readership.chain(held);
    String ended = run.state().sentence;
    if (ended != null && !isOpen(run, userId)) {
      return run.answer(false, chain, ended);
    } else if (chain.isEmpty()) {
      String doubt = ended != null && run.sharedAgain() ? " " + EARLIER_ROLES : "";
      return run.answer(false, chain, readership.whyNot(held) + doubt);
    }
    String keeps =
        run.state() == VersionRun.State.RECALLED_IN_SPACE ? " They manage it. " : " They own it. ";
    return run.answer(true, chain, readership.why(chain) + (ended == null ? "" : keeps + ended));
  }

  private boolean isOpen(VersionRun run, String userId) {
    return run.state() == VersionRun.State.OPEN
        || (run.isKeptForItsOwner() && keepers.contains(userId));
  }
}
