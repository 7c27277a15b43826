package org.roleseal.cli.drive.fuse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.roleseal.api.wire.Json;
import org.roleseal.launcher.PrivateFiles;

/**
 * What Roleseal's home knows of one mount point. Whoever mounts or unmounts there holds its lock.
 * Its note stays for as long as something may be left in that mount's queue.
 */
final class MountRecord implements AutoCloseable {
  /**
   * How a drive was mounted.
   *
   * @param socket where its process can be asked to end
   */
  record Note(String profile, boolean readOnly, String socket) {}

  private final Path stem;
  private final FileChannel lock;

  MountRecord(Path home, MountPoint point) throws IOException {
    stem = stem(home, point);
    PrivateFiles.folder(stem.resolveSibling(""));
    lock = FileChannel.open(Path.of(stem + ".lock"), CREATE, WRITE);
  }

  static Path logOf(Path home, MountPoint point) {
    return Path.of(stem(home, point) + ".log");
  }

  static Optional<Note> noteOf(Path home, MountPoint point) throws IOException {
    try {
      byte[] json = Files.readAllBytes(Path.of(stem(home, point) + ".json"));
      return Optional.of(Json.read(json, Note.class));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Fails while the mount's process lives. */
  boolean tryLock() throws IOException {
    return lock.tryLock() != null;
  }

  void awaitLock() throws IOException {
    lock.lock();
  }

  void write(Note note) throws IOException {
    PrivateFiles.write(Path.of(stem + ".json"), Json.write(note));
  }

  void deleteNote() throws IOException {
    Files.deleteIfExists(Path.of(stem + ".json"));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Path stem(Path home, MountPoint point) {
    UUID name = UUID.nameUUIDFromBytes(point.path().toString().getBytes(UTF_8));
    return home.toAbsolutePath().resolve("mounts", name.toString());
  }
}
