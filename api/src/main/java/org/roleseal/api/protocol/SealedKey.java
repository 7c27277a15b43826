package org.roleseal.api.protocol;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;

/** One of a space's two keys, as the small age file that its authority seals. */
public final class SealedKey {
  private final Header header;
  private final RoleStanza stanza;
  private final byte[] payload;

  private SealedKey(Header header, RoleStanza stanza, byte[] payload) {
    this.header = header;
    this.stanza = stanza;
    this.payload = payload;
  }

  public static Bytes seal(Sealer sealer, Place.KeyOf place, Secret key, Instant now) {
    try (FileKey fileKey = FileKey.random()) {
      var payload = new ByteArrayOutputStream();
      Payload.seal(fileKey, new ByteArrayInputStream(key.reveal()), payload);
      var digest = new PayloadDigest();
      digest.update(payload.toByteArray(), 0, payload.size());
      Header header = sealer.header(fileKey, new Binding(place, digest.root()), now);
      return new Encoder().fixed(header.encode()).fixed(Bytes.of(payload.toByteArray())).finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a file that this origin did not seal for this place. */
  public static SealedKey parse(Bytes file, OrganisationId origin, Place.KeyOf place)
      throws IOException {
    InputStream in = file.stream();
    Header header = Header.read(in);
    RoleStanza stanza =
        RoleStanza.in(header)
            .filter(one -> one.capsule().origin().equals(origin))
            .filter(one -> isFor(place, one.contents().binding()))
            .orElseThrow(SealedKey::notItsKey);
    return new SealedKey(header, stanza, in.readAllBytes());
  }

  public Header header() {
    return header;
  }

  public RoleStanza stanza() {
    return stanza;
  }

  /** The name key, if it is the one that the board names. */
  public NameKey nameKey(FileKey fileKey, Space space) throws IOException {
    var key = new NameKey(open(fileKey));
    if (!key.hash().equals(space.nameKeyHash())) {
      throw notItsKey();
    }
    return key;
  }

  /** The editor key, if it is the one that the board names. */
  public SigningKey editorKey(FileKey fileKey, Space space) throws IOException {
    try (Secret seed = open(fileKey)) {
      SigningKey key = SigningKey.decode(seed);
      if (!key.verifyingKey().equals(space.editorKey())) {
        throw notItsKey();
      }
      return key;
    }
  }

  private Secret open(FileKey fileKey) throws IOException {
    try (InputStream plain = Payload.opening(fileKey, new ByteArrayInputStream(payload))) {
      return Secret.owning(plain.readAllBytes());
    }
  }

  private static boolean isFor(Place place, @Nullable Binding binding) {
    return binding != null && binding.place().equals(place);
  }

  private static DamagedException notItsKey() {
    return new DamagedException(
        "The gateway gave a key that is not this space's: tell an administrator.");
  }
}
