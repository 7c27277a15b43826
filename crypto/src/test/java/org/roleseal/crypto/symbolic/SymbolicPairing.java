package org.roleseal.crypto.symbolic;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;

/**
 * A back end that keeps every exponent as a formula. A scalar that an honest party picks is a new
 * unknown; one that the coalition picks, and a hash, is a number. It serves one thread.
 */
public final class SymbolicPairing implements Pairing {
  private final Random random;
  private int secrets;
  private boolean coalitionPicks;

  public SymbolicPairing(Random random) {
    this.random = random;
  }

  /** Takes a step of the coalition's own, so that it knows every scalar that the step picks. */
  public <T> T knownToTheCoalition(Supplier<T> step) {
    boolean before = coalitionPicks;
    coalitionPicks = true;
    try {
      return step.get();
    } finally {
      coalitionPicks = before;
    }
  }

  @Override
  public String name() {
    return "symbolic";
  }

  @Override
  public boolean isConstantTime() {
    return false;
  }

  @Override
  public G1 g1() {
    return new Symbol.InG1(Polynomial.ONE);
  }

  @Override
  public G2 g2() {
    return new Symbol.InG2(Polynomial.ONE);
  }

  @Override
  public Gt gt() {
    return new Symbol.InGt(Polynomial.ONE);
  }

  @Override
  public Gt pair(G1 left, G2 right) {
    return new Symbol.InGt(Symbol.exponentOf(left).times(Symbol.exponentOf(right)));
  }

  @Override
  public Scalar randomScalar() {
    return coalitionPicks
        ? Polynomial.constant(random.nextLong(1, Polynomial.ORDER))
        : Polynomial.term(Monomial.secret(secrets++), 1);
  }

  @Override
  public Scalar scalarFromHash(Bytes hash) {
    BigInteger number = new BigInteger(1, hash.toArray());
    return Polynomial.constant(number.mod(BigInteger.valueOf(Polynomial.ORDER)).longValue());
  }

  @Override
  public Scalar decodeScalar(Secret encoded) {
    return decode(Bytes.of(encoded.reveal()));
  }

  @Override
  public G1 decodeG1(Bytes encoded) {
    return new Symbol.InG1(decode(encoded));
  }

  @Override
  public G1 decodeG1Product(List<Bytes> factors) {
    return decodeG1(factors.stream().map(this::decodeG1).reduce(G1::times).orElseThrow().encode());
  }

  @Override
  public G2 decodeG2(Bytes encoded) {
    return new Symbol.InG2(decode(encoded));
  }

  @Override
  public Gt decodeGt(Bytes encoded) {
    return new Symbol.InGt(decode(encoded));
  }

  private static Polynomial decode(Bytes encoded) {
    Polynomial exponent = Polynomial.decode(encoded);
    if (exponent.isZero()) {
      throw new DamagedException("The element is the identity.");
    }
    return exponent;
  }
}
