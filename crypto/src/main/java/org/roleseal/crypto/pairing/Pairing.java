package org.roleseal.crypto.pairing;

import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/**
 * A pairing e: G1 × G2 → GT on groups of prime order. The interface fixes neither that order nor
 * the size of an encoding.
 *
 * <p>Implementations and their values are immutable and thread-safe. Values of different back ends
 * do not mix. Every {@code decode} method throws {@link org.roleseal.crypto.DamagedException}
 * unless its input is the one canonical encoding of a member of the group other than the identity.
 *
 * <p>The {@code cached} methods are for keys that come again and again. They give and refuse what
 * their plain forms do, but a back end may keep the result, and tables that speed its use. Time may
 * then show that a key was used lately. They take the key itself and never a name for it, so they
 * cannot bring back one that was deleted.
 */
public interface Pairing {
  /** The back end's name, for logs and health reports. */
  String name();

  /** Whether the time of an operation is independent of the scalars and elements in it. */
  boolean isConstantTime();

  G1 g1();

  G2 g2();

  /** e(g1, g2). */
  Gt gt();

  Gt pair(G1 left, G2 right);

  /** Uniform and not zero. */
  Scalar randomScalar();

  /** A 64-byte hash, read as a big-endian number, modulo the group order. */
  Scalar scalarFromHash(Bytes hash);

  /** Refuses zero and any value that is not below the group order. */
  Scalar decodeScalar(Secret encoded);

  G1 decodeG1(Bytes encoded);

  /**
   * The product of one or more encoded elements, at the price of one subgroup check. Each factor is
   * checked to be canonical, on the curve and not the identity; the product is checked as by {@link
   * #decodeG1}.
   */
  G1 decodeG1Product(List<Bytes> factors);

  G2 decodeG2(Bytes encoded);

  Gt decodeGt(Bytes encoded);

  /** Decodes a public key as {@link #decodeG1} does, and may cache the result. */
  default G1 cachedG1(Bytes key) {
    return decodeG1(key);
  }

  /** Decodes a secret key as {@link #decodeG2} does, and may cache the result. */
  default G2 cachedG2(Secret key) {
    return decodeG2(Bytes.of(key.reveal()));
  }

  /** Decodes a public key as {@link #decodeGt} does, and may cache the result. */
  default Gt cachedGt(Bytes key) {
    return decodeGt(key);
  }

  /** key^exponent, where both are secrets that last. */
  default G2 cachedPower(G2 key, Scalar exponent) {
    return key.pow(exponent);
  }
}
