package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.ContentHash;
import org.roleseal.crypto.envelope.Hkdf;

/**
 * What this device knows of the content of the versions under one prefix, so that it can tell an
 * unchanged file without opening the stored one, and an edited one from one that is only old. It
 * holds keyed hashes, and stays in the profile.
 */
final class ContentIndex implements AutoCloseable {
  private static final Duration SAVE_EVERY = Duration.ofSeconds(10);

  /**
   * A local file is compared with at most this many known versions, among the stored file's {@link
   * #LATEST_VERSIONS} latest.
   */
  private static final int KNOWN_VERSIONS = 4;

  private static final int LATEST_VERSIONS = 1000;

  /**
   * How many marks of unlisted files are kept. A listing may lack files that still exist, as when a
   * partner is down.
   */
  private static final int UNLISTED_MARKS = 10_000;

  private record Document(int format, Map<String, Bytes> marks) {}

  private final ProfileFolder folder;
  private final String document;
  private final Secret key;
  private final Map<String, Bytes> marks = new ConcurrentHashMap<>();
  private final InstantSource clock;
  private Instant nextSave;
  private boolean changed;

  /**
   * Loads the index of a prefix. If it has grown large, files that are not listed are dropped from
   * it.
   */
  ContentIndex(Session session, String prefix, Collection<FileInfo> listed) throws IOException {
    Device.Stored device = session.device().withKeys();
    folder = session.folder();
    document = "folder-" + HashedName.of(device.keys().deviceId(), prefix);
    key = device.secret();
    clock = session.clock();
    nextSave = clock.instant().plus(SAVE_EVERY);
    try {
      folder.read(document, Document.class).map(Document::marks).ifPresent(marks::putAll);
    } catch (RolesealException.Damaged e) {
      // The index is rebuilt. Until then every local file counts as edited, which is safe.
    }
    if (marks.size() > KNOWN_VERSIONS * listed.size() + UNLISTED_MARKS) {
      marks
          .keySet()
          .retainAll(
              listed.stream()
                  .flatMap(file -> known(file).stream().map(number -> version(file, number)))
                  .collect(Collectors.toSet()));
    }
  }

  boolean knows(FileInfo stored) {
    return marks.containsKey(version(stored, stored.version()));
  }

  /** Reads the local file to see which known version of the stored one it is, if any. */
  Optional<Long> versionIn(SourceFile local, FileInfo stored, Meter meter) throws IOException {
    // A mark from another device, or from release 1, has a key of its own.
    Map<Bytes, Bytes> hashes = new HashMap<>();
    for (long number : known(stored)) {
      String version = version(stored, number);
      Bytes mark = requireNonNull(marks.get(version));
      Bytes hashKey = ContentHash.keyIn(mark);
      if (!hashes.containsKey(hashKey)) {
        hashes.put(hashKey, meter.hashOf(local, hashKey));
      }
      if (mark(version, requireNonNull(hashes.get(hashKey))).equals(mark)) {
        return Optional.of(number);
      }
    }
    return Optional.empty();
  }

  /** Notes that what has passed the meter is the content of that version. */
  void note(FileInfo stored, Meter meter) throws IOException {
    note(stored, meter.hash());
  }

  synchronized void note(FileInfo stored, Bytes hash) throws IOException {
    String version = version(stored, stored.version());
    marks.put(version, mark(version, hash));
    changed = true;
    if (clock.instant().isAfter(nextSave)) {
      save();
    }
  }

  @Override
  public void close() throws IOException {
    save();
  }

  private synchronized void save() throws IOException {
    if (changed) {
      folder.write(document, new Document(ProfileFolder.FORMAT, marks));
    }
    changed = false;
    nextSave = clock.instant().plus(SAVE_EVERY);
  }

  /** The numbers of the known versions up to this one, the latest first. */
  private List<Long> known(FileInfo file) {
    return LongStream.iterate(file.version(), number -> number > 0, number -> number - 1)
        .limit(LATEST_VERSIONS)
        .filter(number -> marks.containsKey(version(file, number)))
        .limit(KNOWN_VERSIONS)
        .boxed()
        .toList();
  }

  /** It begins with the hash's key, as the hash does. */
  private Bytes mark(String version, Bytes hash) {
    Bytes subject = Label.CONTENT_MARK.over(Bytes.utf8(version), hash);
    try (Secret mark = Hkdf.derive(key, Bytes.EMPTY, subject)) {
      Bytes hashKey = ContentHash.keyIn(hash);
      ByteBuffer joined = ByteBuffer.allocate(hashKey.length() + mark.length());
      return Bytes.of(joined.put(hashKey.buffer()).put(mark.reveal()).array());
    }
  }

  private static String version(FileInfo file, long number) {
    return HashedName.of(file.originId(), file.id(), Long.toString(number));
  }
}
