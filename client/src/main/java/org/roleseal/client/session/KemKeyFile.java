package org.roleseal.client.session;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.postquantum.KemPublicKey;

/**
 * One organisation's public keys on disk: all their hashes, and then the keys in the same order. So
 * one policy's keys are read without the others. A key that is damaged counts as absent.
 */
final class KemKeyFile {
  private static final int ENTRY_LENGTH = Label.HASH_LENGTH + KemPublicKey.LENGTH;

  /** The key of each named role and of each space's readers, and the release key. */
  private static final int MAX_KEYS = Limits.ROLES + Limits.SPACES + 1;

  @FunctionalInterface
  private interface Reading<T> {
    T from(FileChannel file) throws IOException;
  }

  private final Path path;

  KemKeyFile(Path path) {
    this.path = path;
  }

  Set<Bytes> hashes() throws IOException {
    return read(file -> positions(file).keySet(), Set.of());
  }

  /** Those of the wanted keys that it holds, by hash. */
  Map<Bytes, Bytes> find(Collection<Bytes> wanted) throws IOException {
    return read(file -> find(file, wanted), Map.of());
  }

  /** The caller holds the profile's lock. The file is not synced, as it can be fetched again. */
  void replace(Map<Bytes, Bytes> keys) throws IOException {
    Path draft = path.resolveSibling(path.getFileName() + ".tmp");
    try {
      try (FileChannel file =
              OwnerOnly.open(
                  draft, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING);
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file))) {
        for (Bytes hash : keys.keySet()) {
          out.write(hash.toArray());
        }
        for (Bytes key : keys.values()) {
          out.write(key.toArray());
        }
      }
      AtomicFiles.replace(draft, path);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private <T> T read(Reading<T> reading, T ifAbsent) throws IOException {
    try {
      return AtomicFiles.reading(
          () -> {
            try (FileChannel file = FileChannel.open(path)) {
              return reading.from(file);
            }
          });
    } catch (NoSuchFileException e) {
      return ifAbsent;
    }
  }

  private static Map<Bytes, Bytes> find(FileChannel file, Collection<Bytes> wanted)
      throws IOException {
    Map<Bytes, Long> positions = positions(file);
    Map<Bytes, Bytes> found = new HashMap<>();
    for (Bytes hash : wanted) {
      Long position = positions.get(hash);
      if (position != null) {
        Bytes key = Bytes.of(bytesAt(file, position, KemPublicKey.LENGTH));
        if (KemPublicKey.hashOf(key).equals(hash)) {
          found.put(hash, key);
        }
      }
    }
    return found;
  }

  private static Map<Bytes, Long> positions(FileChannel file) throws IOException {
    long count = file.size() / ENTRY_LENGTH;
    if (count > MAX_KEYS || file.size() % ENTRY_LENGTH != 0) {
      return Map.of();
    }
    byte[] hashes = bytesAt(file, 0, (int) count * Label.HASH_LENGTH);
    Map<Bytes, Long> positions = new HashMap<>();
    long position = hashes.length;
    for (int at = 0; at < hashes.length; at += Label.HASH_LENGTH) {
      positions.put(Bytes.of(hashes, at, at + Label.HASH_LENGTH), position);
      position += KemPublicKey.LENGTH;
    }
    return positions;
  }

  private static byte[] bytesAt(FileChannel file, long position, int length) throws IOException {
    return Channels.newInputStream(file.position(position)).readNBytes(length);
  }
}
