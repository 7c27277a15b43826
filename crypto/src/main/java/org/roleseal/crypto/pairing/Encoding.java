package org.roleseal.crypto.pairing;

import java.util.Arrays;
import java.util.HexFormat;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.support.Randomness;

/**
 * BLS12-381 on the wire. The checks that need no arithmetic are here, with the words of every
 * refusal, so that the back ends cannot differ in them. What is accepted takes the same time
 * whatever its value.
 */
enum Encoding {
  /** A compressed point: x, with three flags in its top bits. */
  G1(1),
  /** A compressed point: the imaginary part of x with the flags, then the real part. */
  G2(2),
  /** Twelve coefficients in tower order. */
  GT(12);

  static final int FIELD_BYTES = 48;
  static final int SCALAR_BYTES = 32;
  static final int HASH_BYTES = 64;

  private static final int COMPRESSED = 0x80;
  private static final int INFINITY = 0x40;
  private static final int BELOW_FLAGS = 0x1f;
  private static final byte[] FIELD_PRIME =
      HexFormat.of()
          .parseHex(
              "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf"
                  + "6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab");
  private static final byte[] GROUP_ORDER =
      HexFormat.of().parseHex("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

  private final int length;

  Encoding(int coordinates) {
    this.length = coordinates * FIELD_BYTES;
  }

  int length() {
    return length;
  }

  /** The bytes, once their length, flags and coordinates are known to be canonical. */
  byte[] canonical(Bytes encoded) {
    if (encoded.length() != length) {
      throw refusal("has " + encoded.length() + " bytes instead of " + length);
    }
    byte[] coordinates = this == GT ? encoded.toArray() : withoutFlags(encoded.toArray());
    for (int at = 0; at < length; at += FIELD_BYTES) {
      if (!isBelow(coordinates, at, FIELD_PRIME)) {
        throw refusal("has a coordinate that is out of range");
      }
    }
    // blst will not decompress (0, ±2), of order 3, even as a factor of a product.
    if (isZero(coordinates)) {
      throw outsideGroup();
    }
    return encoded.toArray();
  }

  DamagedException offCurve() {
    return refusal("is not on the curve");
  }

  DamagedException outsideGroup() {
    return refusal("is outside its group");
  }

  DamagedException identity() {
    return refusal("is the identity");
  }

  /** The big-endian bytes of a scalar from 1 to r − 1, for the caller to wipe. */
  static byte[] canonicalScalar(Secret encoded) {
    if (encoded.length() != SCALAR_BYTES) {
      throw new DamagedException(
          "A scalar has " + encoded.length() + " bytes instead of " + SCALAR_BYTES + ".");
    }
    byte[] bytes = encoded.reveal();
    if (!isScalar(bytes)) {
      Arrays.fill(bytes, (byte) 0);
      throw new DamagedException("A scalar is zero or out of range.");
    }
    return bytes;
  }

  /** The encoding of a uniform scalar other than zero. What is discarded says nothing of it. */
  static Secret randomScalar() {
    byte[] bytes;
    do {
      bytes = Randomness.bytes(SCALAR_BYTES);
      bytes[0] &= 0x7f;
    } while (!isScalar(bytes));
    return Secret.owning(bytes);
  }

  static byte[] hash(Bytes hash) {
    if (hash.length() != HASH_BYTES) {
      throw new IllegalArgumentException("A scalar is made from a hash of 64 bytes.");
    }
    return hash.toArray();
  }

  private byte[] withoutFlags(byte[] point) {
    if ((point[0] & COMPRESSED) == 0) {
      throw refusal("is not compressed");
    }
    if ((point[0] & INFINITY) != 0) {
      throw identity();
    }
    point[0] &= BELOW_FLAGS;
    return point;
  }

  private DamagedException refusal(String flaw) {
    return new DamagedException("An element of " + this + " " + flaw + ".");
  }

  private static boolean isScalar(byte[] bytes) {
    return !isZero(bytes) && isBelow(bytes, 0, GROUP_ORDER);
  }

  private static boolean isBelow(byte[] bytes, int from, byte[] limit) {
    int borrow = 0;
    for (int i = limit.length - 1; i >= 0; i--) {
      borrow = ((bytes[from + i] & 0xff) - (limit[i] & 0xff) - borrow) >>> 31;
    }
    return borrow == 1;
  }

  private static boolean isZero(byte[] bytes) {
    int bits = 0;
    for (byte each : bytes) {
      bits |= each;
    }
    return bits == 0;
  }
}
