package org.roleseal.bench.jpbc;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.Scalar;

record JpbcScalar(BigInteger value, BigInteger order) implements Scalar {
  static Scalar decode(Secret encoded, BigInteger order) {
    BigInteger value = new BigInteger(1, encoded.reveal());
    if (encoded.length() != BigIntegers.getUnsignedByteLength(order)
        || value.signum() == 0
        || value.compareTo(order) >= 0) {
      throw new DamagedException("A scalar has the wrong length, or is zero or out of range.");
    }
    return new JpbcScalar(value, order);
  }

  static BigInteger valueOf(Scalar scalar) {
    return ((JpbcScalar) scalar).value;
  }

  @Override
  public Scalar plus(Scalar other) {
    return reduced(value.add(valueOf(other)));
  }

  @Override
  public Scalar minus(Scalar other) {
    return reduced(value.subtract(valueOf(other)));
  }

  @Override
  public Scalar times(Scalar other) {
    return reduced(value.multiply(valueOf(other)));
  }

  @Override
  public Scalar inverse() {
    return reduced(value.modInverse(order));
  }

  @Override
  public Secret encode() {
    return Secret.owning(
        BigIntegers.asUnsignedByteArray(BigIntegers.getUnsignedByteLength(order), value));
  }

  @Override
  public String toString() {
    return "Scalar[redacted]";
  }

  private Scalar reduced(BigInteger number) {
    return new JpbcScalar(number.mod(order), order);
  }
}
