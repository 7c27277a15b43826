package org.roleseal.ejb.status;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.roleseal.api.status.Finding;
import org.roleseal.api.status.Finding.FindingKind;
import org.roleseal.api.wire.Zone;
import org.roleseal.persistence.history.KeyHistoryEntity;

/** Each finding in words, which the command and the console show as they are. */
public final class Findings {
  private static final String NEW_GENERATION =
      "Run 'roleseal server rotate' where the authority runs, and from then on back up only to"
          + " post-quantum keys, which 'roleseal keygen' makes.";

  private Findings() {}

  /** What backups hold of one zone's sealing key, and of the keys of the current generation. */
  public static List<Finding> ofKeys(Zone zone, KeyHistoryEntity history, long generation) {
    String server = zone == Zone.ALL ? "the server" : "the " + zone.word() + " zone";
    List<Finding> found = new ArrayList<>();
    if (history.sealingKey() != KeyHistoryEntity.SealingKeyState.UNEXPOSED) {
      found.add(sealingKey(server, history.sealingKey()));
    }
    if (history.exposedGeneration() >= generation) {
      found.add(
          ofKey(
              FindingKind.CLASSICAL_BACKUP,
              ("A backup of %s to a classical key holds the keys of the current generation. A"
                      + " later backup does not undo that: only a new generation does.")
                  .formatted(server),
              NEW_GENERATION));
    }
    return found;
  }

  public static Finding noBackup() {
    return new Finding(
        FindingKind.NO_BACKUP,
        false,
        1,
        "No backup is on record since the current generation began, and an earlier one cannot open"
            + " what has been sealed since.",
        "Run 'roleseal server backup --to age1pq...' where the authority runs, with a key from"
            + " 'roleseal keygen'.",
        List.of());
  }

  public static Finding classicalRecoveryKey() {
    return ofKey(
        FindingKind.CLASSICAL_RECOVERY_KEY,
        "The recovery key is classical, and every new file is also sealed to it.",
        "Make a key with 'roleseal keygen', and name it with 'roleseal recovery set age1pq...'."
            + " Keep the old key for the files that are sealed to it.");
  }

  public static Finding partnersOnRelease1(List<String> names) {
    return new Finding(
        FindingKind.PARTNER_ON_RELEASE_1,
        true,
        names.size(),
        count(names.size(), "partner was", "partners were")
            + " on release 1 when last heard from. Nothing can be sealed to their roles, and what"
            + " they seal is in format 1.",
        "Ask them to upgrade. The agreement stays as it is.",
        names.stream()
            .sorted()
            .limit(Finding.MAX_CONCERNED)
            .map(name -> new Finding.Concerned(name, 1))
            .toList());
  }

  public static Finding format1(long versions, List<Finding.Concerned> owners) {
    return new Finding(
        FindingKind.FORMAT_1,
        true,
        versions,
        count(versions, "version is", "versions are") + " in format 1, which is not post-quantum.",
        "Their owners run 'roleseal upgrade --rekey'. Hand a leaver's files over first.",
        owners);
  }

  public static Finding classicalHeaders(long versions, List<Finding.Concerned> owners) {
    return new Finding(
        FindingKind.CLASSICAL_HEADER,
        true,
        versions,
        count(versions, "version is", "versions are")
            + " in format 2, but also sealed to a classical recovery key.",
        "Once the recovery key is post-quantum, their owners run 'roleseal upgrade --rekey'.",
        owners);
  }

  public static Finding oldFileKeys(long versions, List<Finding.Concerned> owners) {
    return new Finding(
        FindingKind.OLD_FILE_KEY,
        true,
        versions,
        count(versions, "version has", "versions have")
            + " a post-quantum header, but a file key that was once in a classical one. A copy of"
            + " that header still gives the key away.",
        "Their owners run 'roleseal upgrade --rekey'.",
        owners);
  }

  public static Finding exposedGenerations(long versions, List<Finding.Concerned> owners) {
    return new Finding(
        FindingKind.EXPOSED_GENERATION,
        true,
        versions,
        count(versions, "version was", "versions were")
            + " sealed in a generation whose keys are in a backup to a classical key.",
        "Once a new generation has begun, their owners run 'roleseal upgrade --rekey'.",
        owners);
  }

  public static Finding devicesWithoutKey(long devices, List<Finding.Concerned> users) {
    return new Finding(
        FindingKind.DEVICE_WITHOUT_KEY,
        false,
        devices,
        count(devices, "device has", "devices have")
            + " not been used with this release, and cannot open format 2 yet.",
        "Each adds its key by itself when it is next used with this release, and needs no"
            + " approval. Revoke those that are no longer in use.",
        users);
  }

  private static Finding sealingKey(String server, KeyHistoryEntity.SealingKeyState state) {
    return ofKey(
        FindingKind.SEALING_KEY,
        state == KeyHistoryEntity.SealingKeyState.OF_RELEASE_1
            ? ("The sealing key of %s has not been changed since release 1, whose backups hold it"
                    + " under classical keys.")
                .formatted(server)
            : "A backup to a classical key holds the sealing key of %s.".formatted(server),
        ("Stop %s, run 'roleseal server rotate --sealing-key' there, and start it. Then begin a"
                + " new generation with 'roleseal server rotate' where the authority runs.")
            .formatted(server));
  }

  private static Finding ofKey(FindingKind kind, String problem, String step) {
    return new Finding(kind, true, 1, problem, step, List.of());
  }

  private static String count(long count, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
  }
}
