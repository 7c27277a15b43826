package org.roleseal.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.settings.DatabaseSettings;
import org.roleseal.settings.StorageSettings;
import org.roleseal.settings.WrongSetting;

/** How to connect to one side's database, for the server and for a tool that works beside it. */
public record Database(String url, @Nullable String user, @Nullable Password password) {
  // A commit is written before it returns. A database closes with its last connection.
  private static final String EMBEDDED =
      ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH;WRITE_DELAY=0"
          + ";LOCK_TIMEOUT=30000;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";

  /** PostgreSQL if the settings name it, and otherwise H2 in the folder {@code data}. */
  public static Database of(Side side, Path data, StorageSettings storage) {
    DatabaseSettings settings = storage.database(side);
    if (settings == null) {
      Path file = PrivateFiles.stateFolder(data).resolve(side.word());
      return new Database("jdbc:h2:file:" + file + EMBEDDED, null, null);
    }
    Path file = settings.passwordFile();
    return new Database(settings.url(), settings.user(), file == null ? null : read(side, file));
  }

  /** Stands in for the side that a split zone does not run. */
  static Database absent(Side side) {
    return new Database("jdbc:h2:mem:" + side.word(), null, null);
  }

  public boolean isEmbedded() {
    return url.startsWith("jdbc:h2:");
  }

  private static Password read(Side side, Path file) {
    String name = side.word() + "-database-password-file";
    try {
      String text = Files.readString(file).replace("\uFEFF", "").strip();
      if (text.matches("\\P{Cc}+")) {
        return new Password(text);
      }
    } catch (IOException e) {
      throw new WrongSetting(name, "cannot be read: set it to a text file in UTF-8");
    }
    throw new WrongSetting(name, "is wrong: set it to a file with the password as its one line");
  }
}
