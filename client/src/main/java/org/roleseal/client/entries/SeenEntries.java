package org.roleseal.client.entries;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.io.RowFile;
import org.roleseal.client.io.Work;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.space.Entry;

/**
 * What this device has seen of one space, in a file that holds no name. Nothing signed says that a
 * revision is the latest, so only this can show that a gateway serves an older one, or none. It is
 * not synced, so a power cut may lose a little of it.
 */
public final class SeenEntries {
  public static final String FOLDER = "spaces";
  private static final String SUFFIX = ".revisions";

  @FunctionalInterface
  private interface Use<T> {
    T of(SeenTable table) throws IOException;
  }

  private final Session session;
  private final Path path;
  private volatile @Nullable Secret deviceSecret;

  public SeenEntries(Session session, KnownSpace space) throws IOException {
    this.session = session;
    path = fileOf(session, space, SUFFIX);
  }

  /** Where the profile keeps something of one space. */
  public static Path fileOf(Session session, KnownSpace space, String suffix) throws IOException {
    return session
        .folder()
        .subfolder(FOLDER)
        .toRealPath()
        .resolve(HashedName.of(space.originId(), space.id()) + suffix);
  }

  public static void forgetAll(Session session) throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(session.folder().subfolder(FOLDER).toRealPath(), "*" + SUFFIX)) {
      for (Path file : files) {
        RowFile.clear(file);
      }
    }
  }

  public void forget() throws IOException {
    RowFile.clear(path);
  }

  public Map<String, Seen> withIds(Collection<String> ids) throws IOException {
    return use(
        table -> {
          Map<String, Seen> found = new HashMap<>();
          for (String id : ids) {
            table.withId(id).ifPresent(seen -> found.put(id, seen));
          }
          return found;
        });
  }

  /** Those out of the bin. There are several only if this device has missed a change. */
  public List<Seen> withTag(Bytes tag) throws IOException {
    return use(table -> table.withTag(Seen.startOf(tag)));
  }

  /** Those that were last seen in this folder, and out of the bin. */
  public List<Seen> in(String folderId) throws IOException {
    return use(table -> table.in(folderId));
  }

  /** The visitor must not call this object. */
  public void forEach(Work<Seen> visitor) throws IOException {
    use(
        table -> {
          table.forEach(visitor);
          return table;
        });
  }

  /** Keeps these revisions, and returns the ids of those that are behind what is known. */
  public Set<String> advance(List<Entry> verified) throws IOException {
    return use(
        table -> {
          Set<String> behind = new HashSet<>();
          for (Entry entry : verified) {
            if (!table.advance(Seen.of(entry))) {
              behind.add(entry.position().id());
            }
          }
          return behind;
        });
  }

  /** Whether this device has fetched or stored any file under the name that has this tag. */
  public boolean everHeld(Bytes tag) throws IOException {
    return use(table -> table.everHeld(Seen.startOf(tag)));
  }

  public Held held(String fileId) throws IOException {
    return use(table -> table.held(fileId));
  }

  /**
   * Notes that a version was fetched or stored. An earlier one than is held changes nothing.
   *
   * @param hash of its whole content, if that is known
   */
  public void hold(String fileId, long version, Optional<Bytes> hash) throws IOException {
    var next =
        new Held(version, hash.isPresent() ? mark(fileId, version, hash.get()) : Held.NONE.mark());
    use(
        table -> {
          long before = table.held(fileId).version();
          if (version > before || (version == before && next.hasMark())) {
            table.hold(fileId, next);
          }
          return next;
        });
  }

  /**
   * The mark of this version's content, if this device made one. A later login is another device.
   */
  public Optional<Bytes> markOf(String fileId, long version) throws IOException {
    Held held = held(fileId);
    boolean ours =
        held.mark().buffer().getInt() == ByteBuffer.wrap(keyed("", Bytes.EMPTY)).getInt();
    return held.version() == version && ours ? Optional.of(held.mark()) : Optional.empty();
  }

  /** The mark that a version has if this is the hash of its content. */
  public Bytes mark(String fileId, long version, Bytes hash) throws IOException {
    byte[] mark = keyed(fileId + "/" + version, hash);
    System.arraycopy(keyed("", Bytes.EMPTY), 0, mark, 0, Integer.BYTES);
    return Bytes.of(mark, 0, SeenTable.MARK_LENGTH);
  }

  private byte[] keyed(String version, Bytes hash) throws IOException {
    Bytes subject = Label.CONTENT_MARK.over(Bytes.utf8(version), hash);
    Secret key = deviceSecret;
    if (key == null) {
      key = session.device().withKeys().secret();
      deviceSecret = key;
    }
    try (Secret mark = Hkdf.derive(key, Bytes.EMPTY, subject)) {
      return mark.reveal();
    }
  }

  private <T> T use(Use<T> use) throws IOException {
    return RowFile.use(path, SeenTable.INDEXES, rows -> use.of(new SeenTable(rows)));
  }
}
