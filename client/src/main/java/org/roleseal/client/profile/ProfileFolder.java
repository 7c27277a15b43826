package org.roleseal.client.profile;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.roleseal.api.wire.Json;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.crypto.InvalidInputException;

/**
 * A profile's documents, which only their owner can read. Each is replaced atomically, so reading
 * needs no lock. To read a document and then change it, use {@link #locked}.
 */
public final class ProfileFolder {
  /** Every document is written with this as its field {@code format}. Earlier ones are read. */
  public static final int FORMAT = 2;

  public static final String SUFFIX = ".json";

  /** A file lock keeps out other processes, but not this one's other threads. */
  private static final Map<Path, ReentrantLock> THREAD_LOCKS = new ConcurrentHashMap<>();

  private record Versioned(int format) {}

  private final Path home;
  private final Path profiles;
  private final Path folder;

  public ProfileFolder(Path home, String name) {
    this.home = home;
    this.profiles = home.resolve("profiles");
    this.folder = profiles.resolve(name);
  }

  public <T> Optional<T> read(String document, Class<T> type) throws IOException {
    Optional<byte[]> json = bytes(document);
    return json.isEmpty() ? Optional.empty() : Optional.of(parse(document, json.get(), type));
  }

  Optional<byte[]> bytes(String document) throws IOException {
    try {
      return Optional.of(AtomicFiles.read(file(document)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  <T> T parse(String document, byte[] json, Class<T> type) throws RolesealException {
    try {
      int format = Json.read(json, Versioned.class).format();
      if (format > FORMAT) {
        throw new RolesealException.Invalid(
            "The profile's file %s has format %d, and this program reads format %d: use a newer Roleseal."
                .formatted(file(document), format, FORMAT));
      }
      return Json.read(json, type);
    } catch (InvalidInputException e) {
      throw Failures.caused(damaged(document), e);
    }
  }

  RolesealException damaged(String document) {
    return new RolesealException.Damaged(
        "The profile's file "
            + file(document)
            + " is damaged: restore it, or log in under another profile.");
  }

  List<String> documents() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .toList();
    }
  }

  public void write(String document, Record content) throws IOException {
    write(document, Json.write(content));
  }

  void write(String document, byte[] json) throws IOException {
    create();
    Path draft = Files.createTempFile(folder, document, ".tmp", ownerOnly("rw-------"));
    try {
      try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        Channels.newOutputStream(out).write(json);
        out.force(true);
      }
      AtomicFiles.replace(draft, file(document));
      // A power cut just after enrolment must not lose the device's secrets.
      AtomicFiles.syncFolder(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Returns whether there was such a document. */
  public boolean delete(String document) throws IOException {
    return Files.deleteIfExists(file(document));
  }

  /** Runs a step while no other thread or process changes this profile. Steps do not nest. */
  public <T> T locked(Step<T> step) throws IOException {
    create();
    ReentrantLock threads =
        THREAD_LOCKS.computeIfAbsent(folder.toRealPath(), _ -> new ReentrantLock());
    var options = Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    threads.lock();
    try (FileChannel file =
            FileChannel.open(folder.resolve("lock"), options, ownerOnly("rw-------"));
        FileLock _ = file.lock()) {
      return step.run();
    } finally {
      threads.unlock();
    }
  }

  /** The folder that holds this profile and the others beside it. */
  public Path profiles() {
    return profiles;
  }

  /** An owner-only folder within the profile. */
  public Path subfolder(String name) throws IOException {
    Path subfolder = folder.resolve(name);
    if (Files.isDirectory(subfolder)) {
      return subfolder;
    }
    create();
    return Files.createDirectories(subfolder, ownerOnly("rwx------"));
  }

  private Path file(String document) {
    return folder.resolve(document + SUFFIX);
  }

  private void create() throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    // Only an empty home is made private, as others may need one that holds other files.
    if (isPosix() && Files.isDirectory(home) && isOwnAndEmpty(home)) {
      Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
    }
    Files.createDirectories(folder, ownerOnly("rwx------"));
  }

  private static boolean isOwnAndEmpty(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.findAny().isEmpty()
          && Files.getOwner(directory).getName().equals(System.getProperty("user.name"));
    }
  }

  private FileAttribute<?>[] ownerOnly(String permissions) {
    return isPosix()
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private boolean isPosix() {
    return profiles.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
