package org.roleseal.client.transfer;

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
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;

/**
 * The record of one unfinished transfer: lines of JSON in an owner-only file of the profile. One
 * run at a time holds it, by a lock that ends with its process. An empty one goes on closing.
 */
public final class Journal implements AutoCloseable {
  static final Duration LIFE = Duration.ofDays(7);

  private static final String FOLDER = "transfers";

  /** Closing a second channel on a file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel file;
  private final boolean temporary;

  private Journal(Path path, FileChannel file, boolean temporary) {
    this.path = path;
    this.file = file;
    this.temporary = temporary;
  }

  /**
   * Locks the journal of the transfer that these words identify. If another run holds it, the
   * result is an empty temporary one. Expired journals are removed first.
   */
  public static Journal claim(ProfileFolder profile, String... words) throws IOException {
    Path folder = profile.subfolder(FOLDER).toRealPath();
    sweep(folder);
    Optional<Journal> own = hold(folder.resolve(HashedName.of(words)), false);
    Journal journal =
        own.isPresent() ? own.get() : hold(folder.resolve(Ids.random()), true).orElseThrow();
    journal.path.toFile().setLastModified(Instant.now().toEpochMilli());
    return journal;
  }

  /** Whether a later run can find this journal, which it cannot if it is a temporary one. */
  public boolean isResumable() {
    return !temporary;
  }

  /**
   * Whether the upload is kept for a later run after this failure. An expired sign-in counts like a
   * lost connection, as a new login mends it.
   */
  public boolean isKeptAfter(Exception failure) {
    return isResumable()
        && (Failures.isCutOff(failure) || failure instanceof RolesealException.NotAllowed);
  }

  /** The first line, if it is such a record. */
  public <T> Optional<T> heading(Class<T> type) throws IOException {
    try {
      return lines().stream().findFirst().map(line -> Json.read(line, type));
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  /** The lines after the first; nothing if any is damaged. */
  public <T> Optional<List<T>> entries(Class<T> type) throws IOException {
    try {
      return Optional.of(lines().stream().skip(1).map(line -> Json.read(line, type)).toList());
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  public void append(Record line) throws IOException {
    byte[] json = Json.write(line);
    ByteBuffer buffer = ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').flip();
    while (buffer.hasRemaining()) {
      file.write(buffer, file.size());
    }
  }

  /** Returns once every line is on the disk. */
  public void sync() throws IOException {
    file.force(true);
  }

  public void clear() throws IOException {
    try {
      file.truncate(0);
    } catch (ClosedChannelException e) {
      // An interrupt has closed it.
      Files.deleteIfExists(path);
    }
  }

  /** Empties it, and removes the draft if it is the journal of a download. */
  public void discard() throws IOException {
    heading(DraftHeading.class)
        .map(heading -> Path.of(heading.draft()))
        .filter(DraftHeading::isDraft)
        .ifPresent(DraftHeading::remove);
    clear();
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

  /**
   * Reads the whole lines and drops a partial last one. That one was never synced, so nothing that
   * was sent depends on it.
   */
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

  private static Optional<Journal> hold(Path path, boolean temporary) throws IOException {
    if (!HELD.add(path)) {
      return Optional.empty();
    }
    FileChannel file = null;
    FileLock lock = null;
    try {
      file = OwnerOnly.open(path, StandardOpenOption.CREATE);
      lock = file.tryLock();
      return lock == null ? Optional.empty() : Optional.of(new Journal(path, file, temporary));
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
            journal.discard();
          }
        }
      }
    }
  }
}
