package org.roleseal.bench.parties;

import java.time.Instant;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.RoleStanza;

/** A device with one membership. Like the client, it holds its keys encoded. */
final class Device {
  private final Pairing pairing;
  private final Secret secret;
  private final Secret signingKey;
  private final Bytes certificate;
  private final String membership;
  private final Secret roleKey;

  Device(
      Pairing pairing,
      DeviceIdentity identity,
      Bytes certificate,
      String membership,
      RoleKey roleKey) {
    this.pairing = pairing;
    this.secret = identity.secret().encode();
    this.signingKey = identity.signingKey().encode();
    this.certificate = certificate;
    this.membership = membership;
    this.roleKey = roleKey.encode();
  }

  /** As a new {@code Sealer} and its first header, which is that of a stored file. */
  Bytes seal(Boards boards, Policy policy) {
    Author author = new Author(SigningKey.decode(signingKey), certificate);
    Encapsulation fresh = boards.jointKey(pairing, policy).encapsulate(pairing);
    try (FileKey key = FileKey.random()) {
      var identity = new FileIdentity(membership, "trial.csv", Ids.random(), 1);
      Binding binding = Binding.of(key, identity, Bytes.random(Label.HASH_LENGTH));
      Stanza stanza = author.seal(fresh, key, Instant.now(), null, binding);
      return Author.header(stanza, key, boards.home()).encode();
    }
  }

  /** As {@code Opener}, with an {@code OpenBatch} of one. It throws unless the key is right. */
  FileKey open(Bytes encoded, Gateway gateway) throws AgeException {
    Header header = Header.parse(encoded);
    RoleStanza stanza = RoleStanza.in(header).orElseThrow();
    Blinding blinding = Blinding.generate(pairing);
    OpenResponse.Partial answer = gateway.open(stanza.body(), offer(blinding));
    var partial =
        new PartialKey(
            pairing.decodeGt(answer.c1()),
            pairing.decodeGt(answer.p()),
            pairing.decodeGt(answer.q()));
    FileKey key =
        stanza.unwrap(blinding.finish(partial, DeviceSecret.decode(pairing, secret))).orElseThrow();
    header.verify(key);
    return key;
  }

  OpenRequest.OfferedKey offer(Blinding blinding) {
    return new OpenRequest.OfferedKey(
        membership, blinding.blind(RoleKey.decode(pairing, roleKey)).value().encode());
  }
}
