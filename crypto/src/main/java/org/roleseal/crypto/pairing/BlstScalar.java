package org.roleseal.crypto.pairing;

import static java.lang.foreign.MemorySegment.ofArray;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Secret;

/** A number below r in four little-endian words, which is blst's {@code blst_scalar}. */
final class BlstScalar implements Scalar {
  static final int BITS = 255;
  private static final int LIMBS = 4;
  private static final BlstScalar ZERO = new BlstScalar(new long[LIMBS]);
  static final BlstScalar ONE = new BlstScalar(new long[] {1, 0, 0, 0});

  private final long[] limbs;

  private BlstScalar(long[] limbs) {
    this.limbs = limbs;
  }

  /** Reduces a big-endian number of any length modulo r, and wipes it. */
  static Scalar consume(byte[] number) {
    long[] limbs = new long[LIMBS];
    Blst.SCALAR_FROM_BE_BYTES.call(ofArray(limbs), ofArray(number), Blst.number(number.length));
    Arrays.fill(number, (byte) 0);
    return new BlstScalar(limbs);
  }

  /** Returns the scalar's own array, which the caller must not change. */
  static long[] limbsOf(Scalar scalar) {
    return ((BlstScalar) scalar).limbs;
  }

  @Override
  public Scalar plus(Scalar other) {
    return new BlstScalar(Blst.SK_ADD_N_CHECK.into(new long[LIMBS], limbs, limbsOf(other)));
  }

  @Override
  public Scalar minus(Scalar other) {
    return new BlstScalar(Blst.SK_SUB_N_CHECK.into(new long[LIMBS], limbs, limbsOf(other)));
  }

  @Override
  public Scalar times(Scalar other) {
    return new BlstScalar(Blst.SK_MUL_N_CHECK.into(new long[LIMBS], limbs, limbsOf(other)));
  }

  @Override
  public Scalar inverse() {
    if (equals(ZERO)) {
      throw new ArithmeticException("Zero has no inverse.");
    }
    return new BlstScalar(Blst.SK_INVERSE.into(new long[LIMBS], limbs));
  }

  @Override
  public Secret encode() {
    return Secret.owning(Blst.BENDIAN_FROM_SCALAR.into(new byte[Encoding.SCALAR_BYTES], limbs));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof BlstScalar scalar)) {
      return false;
    }
    long difference = 0;
    for (int i = 0; i < LIMBS; i++) {
      difference |= limbs[i] ^ scalar.limbs[i];
    }
    return difference == 0;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limbs);
  }

  @Override
  public String toString() {
    return "Scalar[redacted]";
  }
}
