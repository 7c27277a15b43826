package org.roleseal.crypto.scheme;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.Element;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;

/** Moves group elements and scalars between their secret and their public encodings. */
final class Secrets {
  private Secrets() {}

  static Secret hide(Element<?> element) {
    return Secret.owning(element.encode().toArray());
  }

  static G2 g2(Pairing pairing, Secret encoded) {
    return pairing.decodeG2(Bytes.of(encoded.reveal()));
  }

  /** Encodes the response of a proof, which is the only kind of scalar that is ever published. */
  static Bytes publish(Scalar response) {
    return Bytes.of(response.encode().reveal());
  }

  static Scalar published(Pairing pairing, Bytes response) {
    return pairing.decodeScalar(Secret.owning(response.toArray()));
  }
}
