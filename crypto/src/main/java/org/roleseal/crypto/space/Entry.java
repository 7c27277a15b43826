package org.roleseal.crypto.space;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * One revision of a file or folder in a space. Parsing it checks nothing but its form.
 *
 * @param tag the same for two entries of one folder exactly when their names clash
 * @param box its {@link Attributes}, under the name key
 */
public record Entry(Position position, Bytes tag, Bytes box, Bytes signature) {
  /** Above the length of an entry with the longest name. */
  public static final int MAX_LENGTH = 1400;

  private static final int VERSION = 1;

  public static Entry sign(
      SigningKey editorKey, NameKey names, Position position, Attributes attributes) {
    Bytes tag = names.tag(position.parentId(), attributes.name());
    Bytes box = names.box(position, attributes);
    return new Entry(
        position, tag, box, editorKey.sign(Label.SPACE_ENTRY, signed(position, tag, box)));
  }

  public static Entry parse(Bytes encoded) {
    if (encoded.length() > MAX_LENGTH) {
      throw new DamagedException("An entry of the space is damaged: it is too long.");
    }
    return Decoder.whole(
        encoded,
        Label.SPACE_ENTRY.subject(),
        in -> {
          in.version(VERSION);
          return new Entry(
              Position.read(in),
              in.fixed(Label.HASH_LENGTH),
              in.bytes(),
              in.fixed(VerifyingKey.SIGNATURE_LENGTH));
        });
  }

  public Bytes encode() {
    return new Encoder()
        .number(VERSION)
        .fixed(position.encode())
        .fixed(tag)
        .bytes(box)
        .fixed(signature)
        .finish();
  }

  /** Throws {@link DamagedException} unless an editor of this space signed it. */
  public Entry verify(String spaceId, VerifyingKey editorKey) {
    if (!position.spaceId().equals(spaceId)) {
      throw new DamagedException("The entry is damaged or forged: it belongs to another space.");
    }
    editorKey.verify(signature, Label.SPACE_ENTRY, signed(position, tag, box));
    return this;
  }

  /** The box counts by its hash, so that the signature can outlive the name. */
  private static Bytes[] signed(Position position, Bytes tag, Bytes box) {
    return new Bytes[] {position.encode(), tag, Label.ENTRY_BOX_HASH.hash(box)};
  }
}
