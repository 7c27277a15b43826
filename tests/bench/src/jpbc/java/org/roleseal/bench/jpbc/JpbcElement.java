package org.roleseal.bench.jpbc;

import it.unisa.dia.gas.jpbc.Element;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Scalar;

/** jPBC's elements change in place, so each operation works on a copy. */
abstract class JpbcElement<E> {
  static final class InG1 extends JpbcElement<G1> implements G1 {
    InG1(Element value) {
      super(value, InG1::new);
    }
  }

  static final class InG2 extends JpbcElement<G2> implements G2 {
    InG2(Element value) {
      super(value, InG2::new);
    }
  }

  static final class InGt extends JpbcElement<Gt> implements Gt {
    InGt(Element value) {
      super(value, InGt::new);
    }
  }

  private final Element value;
  private final Function<Element, E> wrap;

  private JpbcElement(Element value, Function<Element, E> wrap) {
    this.value = value;
    this.wrap = wrap;
  }

  static Element copyOf(Object element) {
    return ((JpbcElement<?>) element).value.duplicate();
  }

  public E times(E other) {
    return wrap.apply(value.duplicate().mul(copyOf(other)));
  }

  public E over(E other) {
    return wrap.apply(value.duplicate().mul(copyOf(other).invert()));
  }

  public E pow(Scalar exponent) {
    return wrap.apply(value.duplicate().pow(JpbcScalar.valueOf(exponent)));
  }

  public boolean isIdentity() {
    return value.isOne();
  }

  /** jPBC leaves old coordinates in a point that has become the identity. */
  public Bytes encode() {
    return Bytes.of((isIdentity() ? value.getField().newOneElement() : value).toBytes());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JpbcElement<?> element && value.isEqual(element.value);
  }

  @Override
  public int hashCode() {
    return encode().hashCode();
  }

  @Override
  public String toString() {
    return "Element[redacted]";
  }
}
