package org.roleseal.client.lookup;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.session.Session;

/**
 * Keeps a profile's {@link LastSeen} records, each in a small file named by hashes of the stored
 * name and its owner. They are not synced, as a folder's transfer would then wait for the disk at
 * each file. So a power cut may lose the last few.
 */
public final class LastSeenStore {
  private static final String FOLDER = "seen";

  private record Document(int format, LastSeen latest) {}

  /** The place of the record for one owner's name. */
  public record Slot(ProfileFolder profile, String name) {
    /**
     * Read this before asking the gateway, or a version that another thread writes meanwhile makes
     * an honest answer look old.
     */
    public LastSeen read() throws IOException {
      try {
        return profile
            .read(FOLDER + "/" + name, Document.class)
            .map(Document::latest)
            .orElse(LastSeen.NONE);
      } catch (RolesealException.Damaged cutOff) {
        return LastSeen.NONE;
      }
    }

    public void change(UnaryOperator<LastSeen> change) throws IOException {
      LastSeen held = read();
      if (!change.apply(held).equals(held)) {
        profile.locked(() -> write(change.apply(read())));
      }
    }

    void forget() throws IOException {
      profile.delete(FOLDER + "/" + name);
    }

    private Path write(LastSeen seen) throws IOException {
      Path file = profile.subfolder(FOLDER).resolve(name + ProfileFolder.SUFFIX);
      Path draft = Files.createTempFile(file.getParent(), "draft", null);
      try {
        Files.write(draft, Json.write(new Document(ProfileFolder.FORMAT, seen)));
        return AtomicFiles.replace(draft, file);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }

  private final Session session;

  public LastSeenStore(Session session) {
    this.session = session;
  }

  public Slot of(FileInfo file) throws IOException {
    return of(file.originId(), file.ownerId(), file.name());
  }

  /** The slot for one of the caller's own names. */
  public Slot own(String name) throws IOException {
    return of(session.account().organisationId(), session.account().userId(), name);
  }

  /** Forgets what was seen under this name, for every owner. */
  public void forget(String name) throws IOException {
    delete(HashedName.of(name) + "*");
  }

  public void forgetAll() throws IOException {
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
    String key = HashedName.of(name) + "-" + HashedName.of(originId, ownerId);
    return new Slot(session.folder(), key);
  }

  private Path folder() throws IOException {
    return session.folder().subfolder(FOLDER);
  }
}
