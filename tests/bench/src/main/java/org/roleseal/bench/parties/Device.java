package org.roleseal.bench.parties;

import java.time.Instant;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.RoleStanza;

/** A device with one membership. Like the client, it holds its keys encoded. */
final class Device {
  private final Pairing pairing;
  private final OrganisationId home;
  private final Secret kemKey;
  private final Secret secret;
  private final Secret signingKey;
  private final Bytes certificate;
  private final String membership;
  private final Secret roleKey;

  Device(
      Pairing pairing,
      OrganisationId home,
      DeviceIdentity identity,
      KemKeyPair kemKey,
      Bytes certificate,
      String membership,
      RoleKey roleKey) {
    this.pairing = pairing;
    this.home = home;
    this.kemKey = kemKey.encode();
    this.secret = identity.secret().encode();
    this.signingKey = identity.signingKey().encode();
    this.certificate = certificate;
    this.membership = membership;
    this.roleKey = roleKey.encode();
  }

  /** Makes a new sealer, and its first header, which is that of a stored file. */
  Bytes seal(Boards boards, KemKeyRing ring, Policy policy) {
    Author author = new Author(SigningKey.decode(signingKey), certificate);
    Sealer sealer = Sealer.of(pairing, author, boards, ring, policy, null);
    try (FileKey key = FileKey.random()) {
      var identity = new FileIdentity(membership, "trial.csv", Ids.random(), 1);
      Binding binding = Binding.of(key, identity, Bytes.random(Label.HASH_LENGTH));
      return sealer.header(key, binding, Instant.now()).encode();
    }
  }

  /** Opens one file under a blinding of its own. It throws unless the key is right. */
  FileKey open(Bytes encoded, Gateway gateway) throws AgeException {
    Header header = Header.parse(encoded);
    RoleStanza stanza = RoleStanza.in(header).orElseThrow();
    DeviceHalf half = half();
    OpenResponse.Partial answer = gateway.open(stanza.body(), offer(half));
    FileKey key = half.key(stanza, answer, DeviceSecret.decode(pairing, secret));
    header.verify(key);
    return key;
  }

  DeviceHalf half() {
    return new DeviceHalf(pairing, home, KemKeyPair.decode(kemKey));
  }

  OpenRequest.OfferedKey offer(DeviceHalf half) {
    return half.offer(membership, roleKey);
  }
}
