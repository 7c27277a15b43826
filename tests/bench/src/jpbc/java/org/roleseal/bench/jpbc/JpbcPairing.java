package org.roleseal.bench.jpbc;

import it.unisa.dia.gas.jpbc.Element;
import it.unisa.dia.gas.jpbc.Field;
import it.unisa.dia.gas.plaf.jpbc.pairing.a.TypeACurveGenerator;
import it.unisa.dia.gas.plaf.jpbc.pairing.a.TypeAPairing;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import org.bouncycastle.util.BigIntegers;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;

/** A Type A curve of the paper's size, new for each instance. G1 and G2 are one group. */
public final class JpbcPairing implements Pairing {
  private static final int ORDER_BITS = 160;
  private static final int FIELD_BITS = 512;

  private final SecureRandom random = new SecureRandom();
  private final TypeAPairing curve =
      new TypeAPairing(
          random, new TypeACurveGenerator(random, ORDER_BITS, FIELD_BITS, false).generate());
  private final Field<?> points = curve.getG1();
  private final Field<?> targets = curve.getGT();
  private final BigInteger order = curve.getZr().getOrder();
  private final G1 g1 = new JpbcElement.InG1(points.newRandomElement());
  private final G2 g2 = new JpbcElement.InG2(points.newRandomElement());
  private final Gt gt = pair(g1, g2);

  @Override
  public String name() {
    return "jpbc";
  }

  @Override
  public boolean isConstantTime() {
    return false;
  }

  @Override
  public G1 g1() {
    return g1;
  }

  @Override
  public G2 g2() {
    return g2;
  }

  @Override
  public Gt gt() {
    return gt;
  }

  @Override
  public Gt pair(G1 left, G2 right) {
    return new JpbcElement.InGt(curve.pairing(JpbcElement.copyOf(left), JpbcElement.copyOf(right)));
  }

  @Override
  public Scalar randomScalar() {
    return new JpbcScalar(
        BigIntegers.createRandomInRange(BigInteger.ONE, order.subtract(BigInteger.ONE), random),
        order);
  }

  @Override
  public Scalar scalarFromHash(Bytes hash) {
    return new JpbcScalar(new BigInteger(1, hash.toArray()).mod(order), order);
  }

  @Override
  public Scalar decodeScalar(Secret encoded) {
    return JpbcScalar.decode(encoded, order);
  }

  @Override
  public G1 decodeG1(Bytes encoded) {
    return decodeG1Product(List.of(encoded));
  }

  @Override
  public G1 decodeG1Product(List<Bytes> factors) {
    Element product = points.newOneElement();
    factors.forEach(factor -> product.mul(canonical(points, factor)));
    return new JpbcElement.InG1(member(product));
  }

  @Override
  public G2 decodeG2(Bytes encoded) {
    return new JpbcElement.InG2(member(canonical(points, encoded)));
  }

  @Override
  public Gt decodeGt(Bytes encoded) {
    return new JpbcElement.InGt(member(canonical(targets, encoded)));
  }

  /** jPBC reduces what is out of range, and takes a point off the curve for the identity. */
  private static Element canonical(Field<?> field, Bytes encoded) {
    if (encoded.length() != field.getLengthInBytes()) {
      throw new DamagedException("An element has the wrong length.");
    }
    Element element = field.newElementFromBytes(encoded.toArray());
    if (element.isOne() || !Bytes.of(element.toBytes()).equals(encoded)) {
      throw new DamagedException("An element is off the curve, out of range, or the identity.");
    }
    return element;
  }

  /** Tests x^(r−1) · x = 1, as jPBC may reduce an exponent of r to zero. */
  private Element member(Element element) {
    if (element.isOne()
        || !element.duplicate().pow(order.subtract(BigInteger.ONE)).mul(element).isOne()) {
      throw new DamagedException("An element is the identity, or outside its group.");
    }
    return element;
  }
}
