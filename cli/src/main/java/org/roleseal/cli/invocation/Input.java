package org.roleseal.cli.invocation;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.roleseal.crypto.naming.Names;

/** A file that a command reads, or standard input for {@code -}. */
public final class Input {
  public static final String STANDARD = "-";

  private static final List<String> STANDARD_PATHS =
      List.of("/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");
  private static final int MAX_SMALL_LENGTH = 1 << 20;

  private final String argument;
  private final InputStream standard;

  /** Stops the command at once if there is nothing to read. */
  Input(String argument, InputStream standard) {
    this.argument = argument;
    this.standard = standard;
    if (standard == ClosedStreams.INPUT && (isStandard() || STANDARD_PATHS.contains(argument))) {
      throw ClosedStreams.inputIsClosed();
    } else if (!isStandard()) {
      Path path = Path.of(argument);
      if (argument.isEmpty() || Files.notExists(path)) {
        throw new Stop(
            Exit.NOT_FOUND, "There is no file " + Names.quote(argument) + ": check the path.");
      } else if (Files.isDirectory(path)) {
        throw Stop.usage(Names.quote(argument) + " is a folder: name a file.");
      }
    }
  }

  public boolean isStandard() {
    return argument.equals(STANDARD);
  }

  /** Its path, which for standard input leads to the file that it was redirected from. */
  public Path path() {
    return Path.of(isStandard() ? STANDARD_PATHS.getFirst() : argument);
  }

  /** The length of a regular file, or else {@link ProgressBar#UNKNOWN}. */
  public long size() throws IOException {
    return !isStandard() && Files.isRegularFile(Path.of(argument))
        ? Files.size(Path.of(argument))
        : ProgressBar.UNKNOWN;
  }

  public InputStream open() throws IOException {
    return new FilterInputStream(
        isStandard() ? standard : Files.newInputStream(Path.of(argument))) {
      /** Always 0, since the real call seeks, and fails on a pipe that was opened by its path. */
      @Override
      public int available() {
        return 0;
      }

      @Override
      public void close() throws IOException {
        if (!isStandard()) {
          super.close();
        }
      }
    };
  }

  /**
   * The whole of a short file.
   *
   * @param subject what it should hold, for the error: "an invitation"
   */
  public byte[] readSmall(String subject) throws IOException {
    try (InputStream in = open()) {
      byte[] content = in.readNBytes(MAX_SMALL_LENGTH + 1);
      if (content.length > MAX_SMALL_LENGTH) {
        throw Stop.usage(
            Names.quote(argument) + " is too long to be " + subject + ": check the path.");
      }
      return content;
    }
  }
}
