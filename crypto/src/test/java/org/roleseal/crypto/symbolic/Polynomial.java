package org.roleseal.crypto.symbolic;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.pairing.Scalar;

/**
 * An exponent, written out as a polynomial in the secrets and their inverses.
 *
 * @param terms each monomial's coefficient, modulo {@link #ORDER} and never zero
 */
record Polynomial(NavigableMap<Monomial, Long> terms) implements Scalar {
  /** A prime so small that the product of two coefficients fits a long. */
  static final long ORDER = Integer.MAX_VALUE;

  static final Polynomial ONE = constant(1);

  private static final int MOST = 1 << 16;

  static Polynomial constant(long value) {
    return term(Monomial.ONE, value);
  }

  static Polynomial term(Monomial monomial, long coefficient) {
    NavigableMap<Monomial, Long> terms = new TreeMap<>();
    add(terms, monomial, coefficient);
    return new Polynomial(terms);
  }

  static Polynomial decode(Bytes encoded) {
    NavigableMap<Monomial, Long> terms = new TreeMap<>();
    return Decoder.whole(
        encoded,
        "polynomial",
        in -> {
          for (long left = in.number(); left > 0; left--) {
            add(terms, new Monomial(in.list(MOST, d -> (int) d.number())), in.number());
          }
          return new Polynomial(terms);
        });
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  Monomial leading() {
    return terms.lastKey();
  }

  /** Takes away the multiple of the other that cancels the leading term, which both must share. */
  Polynomial cancel(Polynomial other) {
    long ratio = terms.lastEntry().getValue() * invert(other.terms.lastEntry().getValue()) % ORDER;
    return plusMultiple(other, ORDER - ratio);
  }

  @Override
  public Polynomial plus(Scalar other) {
    return plusMultiple((Polynomial) other, 1);
  }

  @Override
  public Polynomial minus(Scalar other) {
    return plusMultiple((Polynomial) other, ORDER - 1);
  }

  @Override
  public Polynomial times(Scalar other) {
    NavigableMap<Monomial, Long> product = new TreeMap<>();
    terms.forEach(
        (left, a) ->
            ((Polynomial) other)
                .terms.forEach((right, b) -> add(product, left.times(right), a * b)));
    return new Polynomial(product);
  }

  /** The scheme divides only by products of secrets. A sum has no inverse among polynomials. */
  @Override
  public Polynomial inverse() {
    if (terms.size() != 1) {
      throw new ArithmeticException("Only a single term can be inverted, not " + terms.size());
    }
    Map.Entry<Monomial, Long> only = terms.firstEntry();
    return term(only.getKey().inverse(), invert(only.getValue()));
  }

  @Override
  public Secret encode() {
    return Secret.owning(bytes().toArray());
  }

  Bytes bytes() {
    Encoder out = new Encoder().number(terms.size());
    terms.forEach(
        (monomial, coefficient) ->
            out.list(monomial.factors(), (to, factor) -> to.number(factor)).number(coefficient));
    return out.finish();
  }

  private Polynomial plusMultiple(Polynomial other, long factor) {
    NavigableMap<Monomial, Long> sum = new TreeMap<>(terms);
    other.terms.forEach((monomial, coefficient) -> add(sum, monomial, coefficient * factor));
    return new Polynomial(sum);
  }

  private static void add(NavigableMap<Monomial, Long> terms, Monomial monomial, long coefficient) {
    long sum = Math.floorMod(terms.getOrDefault(monomial, 0L) + coefficient, ORDER);
    if (sum == 0) {
      terms.remove(monomial);
    } else {
      terms.put(monomial, sum);
    }
  }

  private static long invert(long coefficient) {
    return BigInteger.valueOf(coefficient).modInverse(BigInteger.valueOf(ORDER)).longValue();
  }
}
