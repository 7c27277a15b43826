package org.roleseal.crypto.symbolic;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Element;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Scalar;

/** A group element that is held as its exponent. */
interface Symbol<E extends Element<E>> extends Element<E> {
  record InG1(Polynomial exponent) implements G1, Symbol<G1> {
    @Override
    public G1 with(Polynomial other) {
      return new InG1(other);
    }
  }

  record InG2(Polynomial exponent) implements G2, Symbol<G2> {
    @Override
    public G2 with(Polynomial other) {
      return new InG2(other);
    }
  }

  record InGt(Polynomial exponent) implements Gt, Symbol<Gt> {
    @Override
    public Gt with(Polynomial other) {
      return new InGt(other);
    }
  }

  static Polynomial exponentOf(Element<?> element) {
    return ((Symbol<?>) element).exponent();
  }

  Polynomial exponent();

  /** The element of the same group with another exponent. */
  E with(Polynomial other);

  @Override
  default E times(E other) {
    return with(exponent().plus(exponentOf(other)));
  }

  @Override
  default E over(E other) {
    return with(exponent().minus(exponentOf(other)));
  }

  @Override
  default E pow(Scalar power) {
    return with(exponent().times(power));
  }

  @Override
  default boolean isIdentity() {
    return exponent().isZero();
  }

  @Override
  default Bytes encode() {
    return exponent().bytes();
  }
}
