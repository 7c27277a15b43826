package org.roleseal.client;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;

/**
 * The record of one unfinished transfer: lines of JSON in an owner-only file of the profile. One
 * run at a time holds it, by a lock that ends with its process. An empty one goes on closing.
 */
final class Journal implements AutoCloseable {
  static final Duration LIFE = Duration.ofDays(7);

  private static final String FOLDER = "transfers";

  /** Closing a second channel on a file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel file;
  private final boolean spare;

  private Journal(Path path, FileChannel file, boolean spare) {
    this.path = path;
    this.file = file;
    this.spare = spare;
  }

  /**
   * The journal of the transfer that these words identify. If another run holds it, the result is a
   * spare one that is empty. Journals past their life are swept first.
   */
  static Journal claim(ProfileFolder profile, String... words) throws IOException {
    Path folder = profile.subfolder(FOLDER).toRealPath();
    sweep(folder);
    Optional<Journal> own = hold(folder.resolve(nameFor(words)), false);
    Journal journal =
        own.isPresent() ? own.get() : hold(folder.resolve(Ids.random()), true).orElseThrow();
    journal.path.toFile().setLastModified(Instant.now().toEpochMilli());
    return journal;
  }

  /** A file name that stands for these words. */
  static String nameFor(String... words) {
    return Ids.ofHash(
        Label.TRANSFER_NAME.hash(Arrays.stream(words).map(Bytes::utf8).toArray(Bytes[]::new)));
  }

  /** Whether a later run would find it. */
  boolean isResumable() {
    return !spare;
  }

  /** The first line, if it is such a record. */
  <T> Optional<T> heading(Class<T> type) throws IOException {
    try {
      return lines().stream().findFirst().map(line -> Json.read(line, type));
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  /** The lines after the first; nothing if any is damaged. */
  <T> Optional<List<T>> entries(Class<T> type) throws IOException {
    try {
      return Optional.of(lines().stream().skip(1).map(line -> Json.read(line, type)).toList());
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  void append(Record line) throws IOException {
    byte[] json = Json.write(line);
    ByteBuffer buffer = ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').flip();
    while (buffer.hasRemaining()) {
      file.write(buffer, file.size());
    }
  }

  /** Returns once every line is on the disk. */
  void sync() throws IOException {
    file.force(true);
  }

  void clear() throws IOException {
    try {
      file.truncate(0);
    } catch (ClosedChannelException e) {
      // An interrupt has closed it.
      Files.deleteIfExists(path);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (file.isOpen() && file.size() == 0) {
        Files.deleteIfExists(path);
      }
    } finally {
      HELD.remove(path);
    }
  }

  /** A line that was cut off was never synced, so nothing was done on the strength of it. */
  private List<byte[]> lines() throws IOException {
    byte[] all = Channels.newInputStream(file.position(0)).readAllBytes();
    List<byte[]> lines = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < all.length; at++) {
      if (all[at] == '\n') {
        lines.add(Arrays.copyOfRange(all, start, at));
        start = at + 1;
      }
    }
    file.truncate(start);
    return lines;
  }

  private static Optional<Journal> hold(Path path, boolean spare) throws IOException {
    if (!HELD.add(path)) {
      return Optional.empty();
    }
    FileChannel file = null;
    FileLock lock = null;
    try {
      file = OwnerOnly.open(path, StandardOpenOption.CREATE);
      lock = file.tryLock();
      return lock == null ? Optional.empty() : Optional.of(new Journal(path, file, spare));
    } finally {
      if (lock == null) {
        try (FileChannel _ = file) {
          HELD.remove(path);
        }
      }
    }
  }

  private static void sweep(Path folder) throws IOException {
    long oldest = Instant.now().minus(LIFE).toEpochMilli();
    try (DirectoryStream<Path> journals = Files.newDirectoryStream(folder)) {
      for (Path path : journals) {
        long modified = path.toFile().lastModified();
        Optional<Journal> stale =
            modified > 0 && modified < oldest ? hold(path, false) : Optional.empty();
        if (stale.isPresent()) {
          try (Journal journal = stale.get()) {
            Draft.discard(journal);
          }
        }
      }
    }
  }
}
