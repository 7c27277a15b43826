package org.roleseal.client.queue;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;

/** The bytes of some changes that take effect together. */
final class ChangeFormat {
  private static final int VERSION = 1;

  private ChangeFormat() {}

  static Bytes encode(Collection<Change> changes) {
    return new Encoder().number(VERSION).list(changes, ChangeFormat::write).finish();
  }

  static List<Change> parse(Bytes encoded) {
    return Decoder.whole(
        encoded,
        "drive's queue",
        in -> {
          in.version(VERSION);
          return in.list(encoded.length(), ChangeFormat::read);
        });
  }

  private static void write(Encoder out, Change change) {
    Ids.write(out, change.id());
    out.flag(change.folder()).text(change.stage().name());
    Ids.write(out, change.place().folderId());
    out.text(change.place().name())
        .flag(change.moved())
        .optional(change.stamp(), ChangeFormat::writeStamp)
        .flag(change.removed())
        .optional(change.content(), ChangeFormat::writeContent)
        .number(change.base())
        .list(change.attempts(), (to, one) -> writeContent(to.bytes(one.digest()), one.content()));
  }

  private static Change read(Decoder in) {
    return new Change(
        Ids.read(in),
        in.flag(),
        Change.Stage.valueOf(in.text()),
        new Place(Ids.read(in), in.text()),
        in.flag(),
        in.optional(ChangeFormat::readStamp),
        in.flag(),
        in.optional(ChangeFormat::readContent),
        in.number(),
        in.list(Byte.MAX_VALUE, from -> new Change.Attempt(from.bytes(), readContent(from))));
  }

  private static void writeStamp(Encoder out, Stamp stamp) {
    out.text(stamp.modified().toString()).flag(stamp.executable());
  }

  private static Stamp readStamp(Decoder in) {
    return new Stamp(Instant.parse(in.text()), in.flag());
  }

  private static void writeContent(Encoder out, Content content) {
    switch (content) {
      case Content.Buffered one -> out.flag(false).text(one.buffer()).number(one.length());
      case Content.Stored one -> out.flag(true).text(one.fileId()).number(one.version());
    }
    out.number(content.size());
  }

  private static Content readContent(Decoder in) {
    return in.flag()
        ? new Content.Stored(in.text(), in.number(), in.number())
        : new Content.Buffered(in.text(), in.number(), in.number());
  }
}
