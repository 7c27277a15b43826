package org.roleseal.maintenance;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.launcher.FolderContents;
import org.roleseal.launcher.maintenance.Backup;

/**
 * The first entry of a backup.
 *
 * @param format rises whenever an older release would misread a backup
 * @param migrations what each side's tables were made by
 * @param sealingKey under which the secrets in those tables are sealed
 */
public record Manifest(
    int format,
    String organisation,
    Zone zone,
    Instant made,
    long versions,
    Map<Side, List<Migration>> migrations,
    Secret sealingKey,
    FolderContents folder) {
  static final int FORMAT = 1;
  static final String ENTRY = "roleseal-backup.json";

  /** The one field that every format has. */
  public record Format(int format) {}

  static Manifest read(byte[] json) {
    try {
      int format = Json.read(json, Format.class).format();
      if (format > FORMAT) {
        throw Failures.newer("backup format " + format);
      }
      return Json.read(json, Manifest.class);
    } catch (InvalidInputException e) {
      throw Failures.malformed("its description cannot be read");
    }
  }

  List<Migration> migrationsOf(Side side) {
    return migrations.getOrDefault(side, List.of());
  }

  void checkKnown() {
    ServerData.sides(zone).forEach(side -> Migration.checkKnown(side, migrationsOf(side)));
  }

  Backup summary() {
    return new Backup(organisation, zone.word(), made, versions);
  }
}
