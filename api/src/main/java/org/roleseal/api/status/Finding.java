package org.roleseal.api.status;

import java.util.List;

/**
 * One thing that is left to do.
 *
 * @param exposes whether it leaves something open to a quantum computer
 * @param count of the versions, partners or devices; 1 for a key
 * @param problem what is wrong and why, in a sentence for a person
 * @param step what mends it
 * @param concerned the owners, partners or users, those with the most first, and at most {@link
 *     #MAX_CONCERNED}
 */
public record Finding(
    FindingKind kind,
    boolean exposes,
    long count,
    String problem,
    String step,
    List<Concerned> concerned) {
  public static final int MAX_CONCERNED = 20;

  /** In the order in which to mend them, as a later step is in vain before an earlier one. */
  public enum FindingKind {
    /** A backup to a classical key may hold the sealing key. */
    SEALING_KEY,
    /** A backup to a classical key holds the keys of the current generation. */
    CLASSICAL_BACKUP,
    /** No backup holds the keys of the current generation. */
    NO_BACKUP,
    CLASSICAL_RECOVERY_KEY,
    PARTNER_ON_RELEASE_1,
    FORMAT_1,
    /** Versions in format 2 that are also sealed to a classical recovery key. */
    CLASSICAL_HEADER,
    /** Versions whose header is post-quantum, but whose file key was once in one that was not. */
    OLD_FILE_KEY,
    /** Versions of a generation whose keys are in a backup to a classical key. */
    EXPOSED_GENERATION,
    /** Devices of release 1 that have not been used since the upgrade. */
    DEVICE_WITHOUT_KEY
  }

  /** An owner, a partner or a user, with their share of the count. */
  public record Concerned(String name, long count) {}
}
