package org.roleseal.client.spaces;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.roleseal.client.io.LockedFile;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;

/**
 * The checked entries of a space, in a file that only grows. All but a record's place in the tree
 * is sealed under a key that follows from the name key, which is on no disk.
 */
final class IndexLog implements Closeable {
  /** The part of a record that is in the clear. The rest is bound to it. */
  record Heading(String id, String parentId, long revision, boolean removed) {
    static final int LENGTH = 41;

    static Heading read(ByteBuffer in) {
      return new Heading(idIn(in), idIn(in), in.getLong(), in.get() != 0);
    }

    byte[] encode() {
      return ByteBuffer.allocate(LENGTH)
          .put(HexFormat.of().parseHex(id + parentId))
          .putLong(revision)
          .put((byte) (removed ? 1 : 0))
          .array();
    }

    private static String idIn(ByteBuffer in) {
      return HexFormat.of().toHexDigits(in.getLong()) + HexFormat.of().toHexDigits(in.getLong());
    }
  }

  /** A record's heading is followed by the length of the rest. */
  private static final int START_LENGTH = Heading.LENGTH + Short.BYTES;

  private static final int LONGEST_USER = 256;
  private static final int USUAL_LENGTH = 512;

  private final FileChannel file;
  private final String spaceId;
  private final SealingKey key;
  private long length;
  private long records;

  IndexLog(Path path, String spaceId, NameKey names) throws IOException {
    try (Secret secret = names.encode()) {
      key = new SealingKey(Hkdf.derive(secret, Bytes.EMPTY, Label.SPACE_INDEX_KEY.over()));
    }
    this.spaceId = spaceId;
    file = OwnerOnly.open(path, StandardOpenOption.CREATE);
  }

  long length() {
    return length;
  }

  long records() {
    return records;
  }

  /** Reads the headings up to an end into the tree. Returns false if the file does not reach it. */
  boolean load(long end, IndexTree tree) throws IOException {
    var in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file), 1 << 16));
    byte[] start = new byte[Heading.LENGTH];
    try {
      for (; length < end; records++) {
        in.readFully(start);
        int rest = in.readUnsignedShort();
        in.skipNBytes(rest);
        tree.put(Heading.read(ByteBuffer.wrap(start)), length);
        length += START_LENGTH + rest;
      }
    } catch (EOFException e) {
      return false;
    }
    return length == end;
  }

  /** Returns once the entries are on the disk. */
  void append(List<SpaceEntry> entries, IndexTree tree) throws IOException {
    if (entries.isEmpty()) {
      return;
    }
    var out = new ByteArrayOutputStream();
    for (byte[] record : entries.parallelStream().map(this::encode).toList()) {
      tree.put(Heading.read(ByteBuffer.wrap(record)), length + out.size());
      out.writeBytes(record);
    }
    LockedFile.write(file, length, out.toByteArray());
    file.force(false);
    length += out.size();
    records += entries.size();
  }

  /** Throws {@link DamagedException} if the record is not as it was written. */
  SpaceEntry read(long offset, Folder parent) throws IOException {
    ByteBuffer record = LockedFile.read(file, offset, ByteBuffer.allocate(USUAL_LENGTH));
    int end = START_LENGTH + Short.toUnsignedInt(record.getShort(Heading.LENGTH));
    if (end > USUAL_LENGTH) {
      record = LockedFile.read(file, offset, ByteBuffer.allocate(end));
    }
    Heading heading = Heading.read(record.clear());
    try (Secret plain = key.open(place(heading), Bytes.of(record.array(), START_LENGTH, end))) {
      return Decoder.whole(Bytes.of(plain.reveal()), "index", in -> decode(in, heading, parent));
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private byte[] encode(SpaceEntry entry) {
    Position at = entry.position();
    SpaceEntry.Claims claims = entry.claims();
    String user = claims.changedBy();
    Instant changed = claims.changed();
    Encoder out =
        new Encoder()
            .number(at.version())
            .text(entry.name())
            .fixed(eightBytes(entry.attributes().modified().toEpochMilli()))
            .flag(entry.attributes().executable())
            .fixed(eightBytes(claims.size()))
            .text(user.substring(0, Math.min(user.length(), LONGEST_USER)))
            .fixed(eightBytes(changed.getEpochSecond()))
            .number(changed.getNano())
            .flag(claims.recalled());
    var heading = new Heading(at.id(), at.parentId(), at.revision(), at.removed());
    try (Secret plain = Secret.owning(out.finish().toArray())) {
      byte[] sealed = key.seal(place(heading), plain).toArray();
      return ByteBuffer.allocate(START_LENGTH + sealed.length)
          .put(heading.encode())
          .putShort((short) sealed.length)
          .put(sealed)
          .array();
    }
  }

  private SpaceEntry decode(Decoder in, Heading heading, Folder parent) {
    long version = in.number();
    return new SpaceEntry(
        parent,
        new Position(
            spaceId,
            heading.id(),
            parent.id(),
            version == 0,
            heading.removed(),
            heading.revision(),
            version),
        new Attributes(in.text(), Instant.ofEpochMilli(longIn(in)), in.flag()),
        new SpaceEntry.Claims(
            longIn(in),
            in.text(),
            Instant.ofEpochSecond(longIn(in), in.number()),
            in.flag(),
            null,
            false));
  }

  private static String place(Heading heading) {
    return HexFormat.of().formatHex(heading.encode());
  }

  private static Bytes eightBytes(long value) {
    return Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }

  private static long longIn(Decoder in) {
    return in.fixed(Long.BYTES).buffer().getLong();
  }
}
