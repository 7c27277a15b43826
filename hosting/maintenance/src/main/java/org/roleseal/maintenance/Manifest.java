package org.roleseal.maintenance;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.launcher.FolderContents;
import org.roleseal.launcher.maintenance.Backup;
import org.roleseal.settings.LockedKey;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/**
 * The first entry of a backup.
 *
 * @param format rises whenever an older release would misread a backup
 * @param migrations what each side's tables were made by
 * @param sealingKey under which the secrets in those tables are sealed; null with an HSM
 * @param lockedKey the same key if there is an HSM, which is then the only form of it in a backup
 */
public record Manifest(
    int format,
    String organisation,
    Zone zone,
    Instant made,
    long versions,
    Map<Side, List<Migration>> migrations,
    @Nullable Secret sealingKey,
    @Nullable LockedKey lockedKey,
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

  /** The content of the sealing key's file. */
  Secret keyFile() {
    return lockedKey == null
        ? SealingKeyFile.contentOf(plainKey())
        : SealingKeyFile.contentOf(lockedKey);
  }

  /** The sealing key, for which a locked one needs its spare key or the token in these settings. */
  Secret openKey(Settings settings, List<Identity> identities) throws IOException {
    return lockedKey == null ? plainKey() : lockedKey.open(settings.hsm(), identities);
  }

  private Secret plainKey() {
    if (sealingKey == null) {
      throw Failures.malformed("it has no sealing key");
    }
    return sealingKey;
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
