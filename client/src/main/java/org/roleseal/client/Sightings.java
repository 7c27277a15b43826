package org.roleseal.client;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.UnaryOperator;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;

/**
 * A profile's {@link Sighting}s, one small file for each, under hashes of its name and owner. They
 * are not synced, as a folder of small files would wait for the disk at each: a power cut may lose
 * the last few.
 */
final class Sightings {
  private static final String FOLDER = "seen";

  private record Document(int format, Sighting latest) {}

  /** The sighting of one owner's name. */
  record Slot(ProfileFolder profile, String name) {
    /** Read it before asking the gateway, as other threads and processes move it on. */
    Sighting read() throws IOException {
      try {
        return profile
            .read(FOLDER + "/" + name, Document.class)
            .map(Document::latest)
            .orElse(Sighting.NONE);
      } catch (RolesealException.Damaged cutOff) {
        return Sighting.NONE;
      }
    }

    void change(UnaryOperator<Sighting> change) throws IOException {
      Sighting held = read();
      if (!change.apply(held).equals(held)) {
        profile.locked(() -> write(change.apply(read())));
      }
    }

    void forget() throws IOException {
      profile.delete(FOLDER + "/" + name);
    }

    private Path write(Sighting sighting) throws IOException {
      Path file = profile.subfolder(FOLDER).resolve(name + ProfileFolder.SUFFIX);
      Path draft = Files.createTempFile(file.getParent(), "draft", null);
      return Files.move(
          Files.write(draft, Json.write(new Document(ProfileFolder.FORMAT, sighting))),
          file,
          StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private final Session session;

  Sightings(Session session) {
    this.session = session;
  }

  Slot of(FileInfo file) throws IOException {
    return of(file.originId(), file.ownerId(), file.name());
  }

  /** For one of the caller's own names. */
  Slot own(String name) throws IOException {
    return of(session.account().organisationId(), session.account().userId(), name);
  }

  /** Of every owner. */
  void forget(String name) throws IOException {
    delete(Journal.nameFor(name) + "*");
  }

  void forgetAll() throws IOException {
    delete("*");
  }

  private void delete(String glob) throws IOException {
    session
        .folder()
        .locked(
            () -> {
              try (DirectoryStream<Path> files = Files.newDirectoryStream(folder(), glob)) {
                for (Path file : files) {
                  Files.deleteIfExists(file);
                }
              }
              return glob;
            });
  }

  private Slot of(String originId, String ownerId, String name) throws IOException {
    String key = Journal.nameFor(name) + "-" + Journal.nameFor(originId, ownerId);
    return new Slot(session.folder(), key);
  }

  private Path folder() throws IOException {
    return session.folder().subfolder(FOLDER);
  }
}
