package org.roleseal.crypto.space;

import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.SealingKey;

/** The key that hides the names in one space. It opens no content. */
public final class NameKey {
  private final Secret key;
  private final SealingKey boxes;

  /** Takes the secret over. */
  public NameKey(Secret key) {
    if (key.length() != SealingKey.LENGTH) {
      throw new DamagedException("A space's name key is damaged: it has the wrong length.");
    }
    this.key = key;
    boxes = new SealingKey(Hkdf.derive(key, Bytes.EMPTY, Label.ENTRY_BOX_KEY.over()));
  }

  public static NameKey generate() {
    return new NameKey(Secret.random(SealingKey.LENGTH));
  }

  /** Empty unless an authority issued it to this device, for this space. */
  public static Optional<NameKey> open(KemKeyPair device, String spaceId, Bytes issued) {
    return device.unwrap(info(spaceId), issued).map(NameKey::new);
  }

  /** For the device of an administrator or an auditor. */
  public Bytes issue(KemPublicKey device, String spaceId) {
    return device.wrap(info(spaceId), key);
  }

  public Secret encode() {
    return Secret.owning(key.reveal());
  }

  /** What the board has in its place. */
  public Bytes hash() {
    return Label.NAME_KEY_HASH.hash(Bytes.of(key.reveal()));
  }

  /** Tells a gateway that two names in one folder clash, and nothing else about them. */
  public Bytes tag(String parentId, String name) {
    Bytes info = Label.ENTRY_TAG.over(Bytes.utf8(parentId), Bytes.utf8(EntryNames.fold(name)));
    try (Secret mac = Hkdf.derive(key, Bytes.EMPTY, info)) {
      return Bytes.of(mac.reveal());
    }
  }

  /**
   * Throws {@link DamagedException} unless the box was made under this key for exactly this
   * position, and the tag is its name's. Any reader could have made it: see {@link Entry#verify}.
   */
  public Attributes attributesOf(Entry entry) {
    Attributes read;
    try (Secret plain = boxes.open(place(entry.position()), entry.box())) {
      read = Decoder.whole(Bytes.of(plain.reveal()), "entry's name", Attributes::read);
    }
    if (!tag(entry.position().parentId(), read.name()).equals(entry.tag())) {
      throw new DamagedException("The entry is damaged: its tag is not that of its name.");
    }
    return read;
  }

  Bytes box(Position position, Attributes attributes) {
    try (Secret plain = Secret.owning(attributes.encode().toArray())) {
      return boxes.seal(place(position), plain);
    }
  }

  private static String place(Position position) {
    return position.encode().hex();
  }

  private static Bytes info(String spaceId) {
    return Label.ISSUED_NAME_KEY.over(Bytes.utf8(spaceId));
  }

  @Override
  public String toString() {
    return "NameKey[redacted]";
  }
}
