package org.roleseal.client.folders;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.space.EntryNames;

/**
 * The keyed hashes that stand for names and content in a {@link FolderMemory}. Without the device's
 * secret, no guess can be checked against one.
 */
final class MemoryMarks {
  private static final int HEX_DIGITS = 32;

  private final Secret key;
  private final String spaceId;

  MemoryMarks(Secret key, String spaceId) {
    this.key = key;
    this.spaceId = spaceId;
  }

  String local(String name) {
    return mark("local", name);
  }

  /** A folder's place by its whole path below the space. */
  String path(String path) {
    return mark("path", EntryNames.fold(path.replaceFirst("^(//[^/]+)?/[^/]+", "")));
  }

  /** A folder's place by its parent, which stays when a folder above it is renamed. */
  String place(String parentId, String name) {
    return mark("place", parentId + "/" + EntryNames.fold(name));
  }

  String content(Bytes hash) {
    return mark("content", hash.hex());
  }

  /** After a restore a version's number can be used again, so its size and time count too. */
  String version(String id, long number, long size, Instant modified) {
    return mark("version", id + "/" + number + "/" + size + "/" + modified);
  }

  private String mark(String kind, String text) {
    Bytes subject =
        Label.CONTENT_MARK.over(Bytes.utf8(spaceId), Bytes.utf8(kind), Bytes.utf8(text));
    try (Secret mark = Hkdf.derive(key, Bytes.EMPTY, subject)) {
      return Bytes.of(mark.reveal()).hex().substring(0, HEX_DIGITS);
    }
  }
}
