package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Account;
import org.roleseal.client.DriveException;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.io.LockedFile;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;

/**
 * The folder of one drive's queue for one space. One drive at a time holds it, by a lock that ends
 * with its process. It is safe for many threads.
 *
 * <p>All in it is sealed under a key that follows from the space's editor key. That key is on no
 * disk and only editors get it, so a copy of the profile opens nothing once its user is revoked,
 * while a new device of the same user can finish the queue.
 */
public final class QueueFolder {
  static final String JOURNAL = "journal";
  private static final String LOCK = "lock";
  private static final int MOST_OPEN_BUFFERS = 1024;
  private static final long NEARLY_FULL = 1 << 20;

  /** Closing a second channel on a file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;
  private final Map<String, Integer> users = new HashMap<>();
  private int openBuffers;
  private volatile @Nullable SealingKey key;
  private boolean closed;

  private QueueFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Takes over the user's queues that no drive holds, and deletes the empty ones. */
  public static List<QueueFolder> leftBehind(Session session) throws IOException {
    Path all = queuesOf(session);
    return LockedFile.use(
        all.resolve(LOCK),
        _ -> {
          List<QueueFolder> left = new ArrayList<>();
          for (Path one : filesIn(all)) {
            boolean isQueue = nameOf(one).matches("[0-9a-f]{32}-[0-9a-f]{32}");
            QueueFolder held = isQueue ? hold(one) : null;
            if (held != null && one.resolve(JOURNAL).toFile().length() == 0) {
              held.letGo(true);
            } else if (held != null) {
              left.add(held);
            }
          }
          return left;
        });
  }

  static QueueFolder create(Session session, String spaceId) throws IOException {
    Path all = queuesOf(session);
    Path path = all.resolve(spaceId + "-" + Ids.random());
    return LockedFile.use(
        all.resolve(LOCK),
        _ -> {
          session.folder().subfolder("drive/" + nameOf(all) + "/" + nameOf(path));
          AtomicFiles.syncFolder(all);
          return requireNonNull(hold(path));
        });
  }

  /** The folder of all the user's queues. */
  public static Path queuesOf(Session session) throws IOException {
    Account account = session.account();
    String user = HashedName.of(account.organisationId(), account.userId());
    return session.folder().subfolder("drive/" + user).toRealPath();
  }

  public String spaceId() {
    return nameOf(path).substring(0, nameOf(path).indexOf('-'));
  }

  Path path() {
    return path;
  }

  void unlock(SigningKey editorKey) {
    try (Secret secret = editorKey.encode()) {
      Bytes info = Label.DRIVE_QUEUE_KEY.over(Bytes.utf8(nameOf(path)));
      key = new SealingKey(Hkdf.derive(secret, Bytes.EMPTY, info));
    }
  }

  SealingKey key() {
    return requireNonNull(key);
  }

  /** An interrupt would close a channel for all of its threads, and leaves this alone. */
  synchronized RandomAccessFile open(String name) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    OwnerOnly.open(path.resolve(name), StandardOpenOption.CREATE).close();
    return new RandomAccessFile(path.resolve(name).toFile(), "rw");
  }

  synchronized RandomAccessFile openBuffer(String name) throws IOException {
    if (openBuffers == MOST_OPEN_BUFFERS) {
      throw Errors.of(
          DriveException.Kind.TOO_MANY_OPEN_FILES,
          "At most %d changed files of a space can be open at once: close some."
              .formatted(MOST_OPEN_BUFFERS));
    }
    RandomAccessFile file = open(name);
    openBuffers++;
    retain(name);
    return file;
  }

  synchronized void closeBuffer(String name, RandomAccessFile file) throws IOException {
    openBuffers--;
    file.close();
    release(name);
  }

  synchronized void retain(String buffer) {
    users.merge(buffer, 1, Integer::sum);
  }

  /** Deletes a buffer's file once nothing uses it. If that fails, the next drive does. */
  synchronized void release(String buffer) {
    if (users.computeIfPresent(buffer, (_, count) -> count == 1 ? null : count - 1) == null
        && !closed) {
      path.resolve(buffer).toFile().delete();
    }
  }

  /** Deletes the buffers that nothing has retained, as a kill leaves them. */
  synchronized void sweep() throws IOException {
    for (Path file : filesIn(path)) {
      if (Ids.isId(nameOf(file)) && !users.containsKey(nameOf(file))) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Returns once the names of its files are on the disk. */
  void sync() throws IOException {
    AtomicFiles.syncFolder(path);
  }

  /** The JDK has no exception of its own for a full disk. */
  IOException explained(IOException failure) {
    return path.toFile().getUsableSpace() >= NEARLY_FULL
        ? failure
        : Errors.of(
            DriveException.Kind.NO_ROOM,
            "The disk that holds the profile has no room for the queue: free some.");
  }

  RolesealException damaged() {
    return new RolesealException.Damaged(
        "The queue in %s is damaged: restore it, or unmount and delete it, which loses its changes."
            .formatted(path));
  }

  synchronized void close(boolean delete) throws IOException {
    closed = true;
    LockedFile.use(path.resolveSibling(LOCK), _ -> letGo(delete));
  }

  private boolean letGo(boolean delete) throws IOException {
    try {
      lock.close();
      if (delete) {
        filesIn(path).forEach(file -> file.toFile().delete());
      }
      return delete && path.toFile().delete();
    } finally {
      HELD.remove(path);
    }
  }

  /** The caller holds the lock of all the user's queues. */
  private static @Nullable QueueFolder hold(Path path) throws IOException {
    if (HELD.contains(path)) {
      return null;
    }
    FileChannel file = OwnerOnly.open(path.resolve(LOCK), StandardOpenOption.CREATE);
    if (file.tryLock() == null) {
      file.close();
      return null;
    }
    HELD.add(path);
    return new QueueFolder(path, file);
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
