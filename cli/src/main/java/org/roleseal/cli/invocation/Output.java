package org.roleseal.cli.invocation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/**
 * A file that a command writes, or standard output for {@code -}. A regular file appears whole or
 * not at all, readable by its owner alone.
 */
public final class Output {
  /** Names for streams that are open already, whatever those lead to. */
  private static final Pattern OPEN_STREAM =
      Pattern.compile("/dev/(stdout|stderr|fd/\\d+)|/proc/[^/]+/fd/\\d+");

  private static final Set<String> STANDARD =
      Set.of(Input.STANDARD, "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

  /** Writes all of the content, and returns only if it is right. */
  @FunctionalInterface
  public interface Content<T> {
    T writeTo(OutputStream out) throws IOException;
  }

  private final String argument;
  private final OutputStream standard;

  Output(String argument, OutputStream standard) {
    this.argument = argument;
    this.standard = standard;
  }

  public boolean isStandard() {
    return STANDARD.contains(argument);
  }

  public <T> T write(Content<T> content) throws IOException {
    if (isStandard()) {
      return content.writeTo(standard);
    }
    Optional<Path> file = regularFile();
    if (file.isPresent()) {
      return replace(file.get(), content);
    }
    try (OutputStream direct =
        Files.newOutputStream(Path.of(argument), StandardOpenOption.APPEND)) {
      return content.writeTo(new PipedOutput(direct));
    }
  }

  /** The file to create or replace; empty for a stream or a device, which is written directly. */
  public Optional<Path> regularFile() throws IOException {
    if (isStandard()) {
      return Optional.empty();
    }
    Path target = Path.of(argument).toAbsolutePath();
    if (Files.isDirectory(target) || argument.endsWith("/")) {
      throw Stop.usage(Names.quote(argument) + " is a folder: name a file to write.");
    } else if (!Files.exists(target)) {
      return Optional.of(inWritableFolder(target));
    } else if (Files.isRegularFile(target) && !OPEN_STREAM.matcher(target.toString()).matches()) {
      return Optional.of(inWritableFolder(target.toRealPath()));
    }
    return Optional.empty();
  }

  /** Whether writing it would take the place of the file that the input reads. */
  public boolean replaces(Input input) throws IOException {
    Optional<Path> file = regularFile().filter(Files::exists);
    return file.isPresent()
        && Files.isRegularFile(input.path())
        && Files.isSameFile(file.get(), input.path());
  }

  @Override
  public String toString() {
    return argument;
  }

  private <T> T replace(Path target, Content<T> content) throws IOException {
    try (Draft draft = new Draft(target.resolveSibling(".roleseal-" + Ids.random() + ".tmp"))) {
      T result;
      try (FileChannel file = draft.create();
          var out = new WriteBehind(file)) {
        result = content.writeTo(out);
        out.flush();
        if (Files.exists(target)) {
          // A power cut must not lose both the old content and the new.
          file.force(false);
        }
      }
      Files.move(draft.path, target, StandardCopyOption.ATOMIC_MOVE);
      return result;
    }
  }

  private Path inWritableFolder(Path target) {
    Path folder = requireNonNull(target.getParent());
    if (Files.notExists(folder)) {
      throw Stop.usage(
          "The folder of " + Names.quote(argument) + " does not exist: create it first.");
    } else if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Stop.usage(
          "No file can be created beside "
              + Names.quote(argument)
              + ": check the folder and its permissions.");
    }
    return target;
  }

  /** A temporary file that goes when it is closed, or when the process is told to end. */
  private static final class Draft implements AutoCloseable {
    private final Path path;
    private final Thread onExit = new Thread(this::discard);
    private boolean discarded;

    Draft(Path path) {
      this.path = path;
      Runtime.getRuntime().addShutdownHook(onExit);
    }

    synchronized FileChannel create() throws IOException {
      if (discarded) {
        throw new InterruptedIOException("The command was interrupted.");
      }
      var options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      return path.getFileSystem().supportedFileAttributeViews().contains("posix")
          ? FileChannel.open(
              path,
              options,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
          : FileChannel.open(path, options);
    }

    @Override
    public void close() {
      discard();
      Runtime.getRuntime().removeShutdownHook(onExit);
    }

    private synchronized void discard() {
      discarded = true;
      path.toFile().delete();
    }
  }
}
