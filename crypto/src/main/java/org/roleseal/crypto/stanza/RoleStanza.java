package org.roleseal.crypto.stanza;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.CapsuleKey;
import org.roleseal.crypto.scheme.Proof;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * A {@code roleseal} stanza whose writer is certified by the origin that it names, and has signed
 * it. Whether that origin is to be trusted, and the proof, are for the holder to check.
 */
public final class RoleStanza {
  public static final String TYPE = "roleseal";

  /** The format that is written. Format 1 is still read. */
  public static final int FORMAT = 2;

  private final Bytes body;
  private final Contents contents;
  private final Bytes capsuleId;
  private final Proof proof;
  private final DeviceCertificate writer;

  /** Made when first needed, as the head hashes the whole capsule and many holders never ask. */
  private volatile @Nullable Locks locks;

  private RoleStanza(Bytes body, Decoder in) {
    this.body = body;
    contents = Contents.read(in);
    // The contents have one spelling, so this is their capsule id without encoding them again.
    capsuleId = Label.CAPSULE_ID.hash(in.soFar());
    proof = Proof.read(in, contents.capsule());
    writer = DeviceCertificate.verify(contents.certificate(), contents.capsule().origin());
    writer
        .key()
        .verify(in.fixed(VerifyingKey.SIGNATURE_LENGTH), Label.STANZA, capsuleId, proof.encode());
  }

  /** Throws {@link DamagedException} if any byte is not as the writer made it. */
  public static RoleStanza verify(Bytes body) {
    return Decoder.whole(body, "file's header", in -> new RoleStanza(body, in));
  }

  /** A stored file's one stanza. Empty for an age file that is not sealed to roles. */
  public static Optional<RoleStanza> in(Header header) {
    List<RoleStanza> ours = allIn(header);
    if (ours.size() > 1) {
      throw notAlone();
    }
    return ours.stream().findAny();
  }

  /** A detached file may have several, as age starts its plugin anew for each recipient. */
  public static List<RoleStanza> allIn(Header header) {
    List<RoleStanza> ours =
        header.stanzas().stream().flatMap(stanza -> of(stanza).stream()).toList();
    if (ours.size() > 1 && ours.stream().anyMatch(stanza -> stanza.contents.binding() != null)) {
      throw notAlone();
    } else if (!ours.stream().allMatch(stanza -> stanza.hasWriterOf(ours.getFirst()))) {
      // Or anyone could add roles, and have them shown under the first writer's name.
      throw new DamagedException(
          "The file's header is damaged: its stanzas have different writers.");
    }
    return ours;
  }

  /** Empty for a stanza of another type. */
  public static Optional<RoleStanza> of(Stanza stanza) {
    if (!stanza.type().equals(TYPE)) {
      return Optional.empty();
    } else if (!stanza.arguments().isEmpty()) {
      throw new DamagedException(
          "The file's header is damaged: a roleseal stanza has no arguments.");
    }
    return Optional.of(verify(stanza.body()));
  }

  private boolean hasWriterOf(RoleStanza other) {
    return writer().origin().equals(other.writer().origin())
        && writer().userId().equals(other.writer().userId());
  }

  private static DamagedException notAlone() {
    return new DamagedException(
        "The file's header is damaged: a stored file has one roleseal stanza.");
  }

  public int format() {
    return contents.shares() == null ? 1 : FORMAT;
  }

  /** Empty in format 1. */
  public Optional<Locks> locks() {
    if (locks == null) {
      locks = contents.locks().orElse(null);
    }
    return Optional.ofNullable(locks);
  }

  public Bytes body() {
    return body;
  }

  public Contents contents() {
    return contents;
  }

  public Capsule capsule() {
    return contents.capsule();
  }

  public Bytes capsuleId() {
    return capsuleId;
  }

  public Proof proof() {
    return proof;
  }

  public DeviceCertificate writer() {
    return writer;
  }

  /** The space that the stanza claims to belong to, as a version or as one of its keys. */
  public Optional<String> spaceId() {
    return Optional.ofNullable(contents.binding()).flatMap(Binding::spaceId);
  }

  /**
   * Throws {@link DamagedException} unless an editor of the space made this stanza for this slot.
   * The caller checks that the stanza's origin is the space's.
   *
   * @return the version's first writer, who need not have made this header
   */
  public DeviceCertificate checkPlace(Slot slot, VerifyingKey editorKey) {
    Binding binding = contents.binding();
    Optional<Locks> locks = locks();
    if (binding == null || locks.isEmpty()) {
      throw new DamagedException(
          "The file's header is damaged or forged: it was not written for a space.");
    }
    return binding.checkPlace(capsule().origin(), locks.get().head(), slot, editorKey);
  }

  /** Checks the proof for one of this stanza's parts, against that generation's h. */
  public ProvenPart prove(Pairing pairing, Capsule.Part part, G1 h) {
    return proof.verify(pairing, capsuleId, capsule(), part, h);
  }

  /** Empty unless the stanza has format 2, and all three are its own. */
  public Optional<FileKey> unwrap(CapsuleKey key, Share a, Share b) {
    return locks().flatMap(locks -> unwrap(locks.head().wrappingKey(key, a, b)));
  }

  /** Empty unless the stanza has format 1, and the key is its capsule's. */
  public Optional<FileKey> unwrap(CapsuleKey key) {
    if (format() != 1) {
      return Optional.empty();
    }
    try (Secret k = key.encode()) {
      return unwrap(Hkdf.derive(k, Bytes.EMPTY, Label.WRAPPING_KEY.over(capsule().c1())));
    }
  }

  private Optional<FileKey> unwrap(Secret wrappingKey) {
    try (wrappingKey) {
      return FileKey.unwrap(contents.wrappedKey(), wrappingKey);
    }
  }
}
