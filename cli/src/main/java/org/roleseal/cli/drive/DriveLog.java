package org.roleseal.cli.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.DriveNotice;
import org.roleseal.crypto.naming.Names;

/** What a drive has to say. Only a terminal is shown names, as all else may end on a disk. */
public final class DriveLog {
  private static final long LARGEST_FILE = 1 << 20;

  private final Consumer<String> lines;
  private final boolean showsNames;

  private DriveLog(Consumer<String> lines, boolean showsNames) {
    this.lines = lines;
    this.showsNames = showsNames;
  }

  public static DriveLog onStandardError(Invocation invocation) {
    return new DriveLog(invocation.report()::say, invocation.showsMessages());
  }

  /** A file that has grown to 1 MiB is put aside, in place of the one before it. */
  public static DriveLog in(Path file) {
    return new DriveLog(line -> append(file, line), false);
  }

  public void note(DriveNotice notice) {
    write(showsNames ? notice.path() + ": " + notice.sentence() : notice.toString());
  }

  /** For a fault of the program's own. Its message is left out, as that may have a name. */
  public void noteFault(Throwable fault) {
    write(
        "Something unexpected went wrong (%s at %s): please report it."
            .formatted(
                fault.getClass().getName(), Stream.of(fault.getStackTrace()).limit(3).toList()));
  }

  private synchronized void write(String sentence) {
    lines.accept(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + sentence);
  }

  private static void append(Path file, String line) {
    try {
      if (Files.exists(file) && Files.size(file) >= LARGEST_FILE) {
        Files.move(file, file.resolveSibling(file.getFileName() + ".old"), REPLACE_EXISTING);
      }
      Files.writeString(file, Names.printable(line) + "\n", UTF_8, CREATE, APPEND);
    } catch (IOException e) {
      // A log that cannot be written must not fail the operation that it tells of.
    }
  }
}
