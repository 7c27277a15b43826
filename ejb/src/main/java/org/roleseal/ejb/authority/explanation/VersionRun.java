package org.roleseal.ejb.authority.explanation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.api.wire.people.FilePolicy.VersionPolicy;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.ejb.Refusal;

/**
 * Versions of one file that follow each other, and open for the same people.
 *
 * @param policy as {@code ROLE} here and {@code ORG/ROLE} elsewhere
 */
record VersionRun(long first, long last, List<String> policy, State state, boolean sharedAgain) {
  private static final int MAX_RUNS = 1000;

  /** Whom a version opens for, of those whose roles reach it. */
  enum State {
    OPEN(null),
    EXPIRED("It has expired, and opens for its owner alone."),
    RECALLED("It was recalled, and opens for its owner alone."),
    RECALLED_IN_SPACE("It was recalled, and opens for the space's managers alone."),
    BARRED("An administrator has recalled it, and it opens for nobody until one lifts that.");

    final @Nullable String sentence;

    State(@Nullable String sentence) {
      this.sentence = sentence;
    }
  }

  static List<VersionRun> of(FilePolicy file, Instant now) {
    List<VersionRun> runs = new ArrayList<>();
    for (VersionPolicy version : versionsOf(file)) {
      long number = version.version();
      State state = stateOf(version, file.spaceId() != null, now);
      boolean follows = !runs.isEmpty() && runs.getLast().goesOnWith(version, state);
      long first = follows ? runs.removeLast().first : number;
      runs.add(new VersionRun(first, number, version.policy(), state, version.sharedAgain()));
    }
    if (runs.stream().anyMatch(run -> run.rolesHere().size() > Limits.AUDIENCE)) {
      throw Refusal.tooLarge("A file is sealed to at most " + Limits.AUDIENCE + " roles here.");
    } else if (runs.size() > MAX_RUNS) {
      throw Refusal.tooLarge(
          "A file is explained only if its access changes at most " + MAX_RUNS + " times.");
    }
    return runs;
  }

  List<String> rolesHere() {
    return policy.stream().filter(role -> !role.contains("/")).distinct().toList();
  }

  List<String> rolesAt(String partner) {
    return policy.stream().filter(role -> role.startsWith(partner + "/")).toList();
  }

  boolean isKeptForItsOwner() {
    return state == State.EXPIRED || state == State.RECALLED || state == State.RECALLED_IN_SPACE;
  }

  VersionsAnswer answer(boolean reads, List<String> chain, String reason) {
    return new VersionsAnswer(first, last, reads, chain, reason);
  }

  private boolean goesOnWith(VersionPolicy next, State nextState) {
    return next.version() == last + 1
        && next.policy().equals(policy)
        && nextState == state
        && next.sharedAgain() == sharedAgain;
  }

  private static List<VersionPolicy> versionsOf(FilePolicy file) {
    if (file.roles() != null && file.versions() == null) {
      return List.of(new VersionPolicy(1, file.roles(), null, false, false, false));
    } else if (file.roles() != null || file.versions() == null || file.versions().isEmpty()) {
      throw Refusal.invalid("Give either the file's 'roles', or one or more of its 'versions'.");
    }
    return file.versions();
  }

  private static State stateOf(VersionPolicy version, boolean inSpace, Instant now) {
    if (version.recalled() && version.recalledByAdministrator()) {
      return State.BARRED;
    } else if (version.recalled()) {
      return inSpace ? State.RECALLED_IN_SPACE : State.RECALLED;
    }
    Instant end = version.expires();
    return end == null || now.isBefore(end) ? State.OPEN : State.EXPIRED;
  }
}
