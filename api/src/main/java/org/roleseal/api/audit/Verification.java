package org.roleseal.api.audit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Names;

/**
 * An audit trail that has verified: the latest checkpoints, and where its chains were put back.
 *
 * @param restores in each side's order, as are the others
 * @param prunings of the sides that are pruned, without what the given archives hold
 */
public record Verification(
    SignedCheckpoint authority,
    SignedCheckpoint gateway,
    List<Restore> restores,
    List<Erasure> erasures,
    List<Pruning> prunings) {
  public Verification(
      SignedCheckpoint authority, SignedCheckpoint gateway, List<Restore> restores) {
    this(authority, gateway, restores, List.of(), List.of());
  }

  /**
   * An erasure of files' names.
   *
   * @param record the first that tells of it
   * @param blanked how many records it took a name out of
   */
  public record Erasure(
      Side side, long record, Instant time, Named by, String reason, long blanked) {
    public String sentence() {
      return Names.printable(
          "An erasure by %s at %s (record %d) took names out of %d of the %s's records: %s"
              .formatted(
                  Names.quote(by.name()),
                  time.truncatedTo(ChronoUnit.SECONDS),
                  record,
                  blanked,
                  side.word(),
                  reason));
    }
  }

  /**
   * The start of a chain, which is pruned and so was not checked.
   *
   * @param through the last record that was not checked
   * @param hidesEarlier whether the earlier checkpoint lies in it, and so was not compared
   */
  public record Pruning(Side side, long through, boolean hidesEarlier) {
    public String sentence() {
      return "The %s's records through %d are pruned%s: give their archives to check them too."
          .formatted(
              side.word(),
              through,
              hidesEarlier ? ", and the earlier checkpoint lies among them" : "");
    }
  }

  /**
   * A break in a chain.
   *
   * @param record the one that tells of it
   * @param lostSigned whether a checkpoint shows that records were lost by it
   */
  public record Restore(Side side, long record, Instant time, boolean lostSigned) {
    public String sentence() {
      return "The %s was put back to an earlier state at %s (record %d), and %s."
          .formatted(
              side.word(),
              time.truncatedTo(ChronoUnit.SECONDS),
              record,
              lostSigned
                  ? "records that had been signed are lost"
                  : "any records made since that state are lost");
    }
  }

  /** What to keep, away from the servers, for a later verification. */
  public Checkpoints checkpoints() {
    return new Checkpoints(authority, gateway);
  }
}
