package org.roleseal.bench.paper;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.Element;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;

/**
 * Counts what the scheme asks of another back end. It caches nothing and joins no powers, so its
 * counts are those of a first use.
 */
final class CountingPairing implements Pairing {
  private final Pairing inner;
  private final Map<Operation, Integer> counts = new EnumMap<>(Operation.class);

  CountingPairing(Pairing inner) {
    this.inner = inner;
  }

  Map<Operation, Integer> count(Supplier<?> work) {
    counts.clear();
    requireNonNull(work.get());
    return Map.copyOf(counts);
  }

  private <T> T counted(Operation operation, T result) {
    counts.merge(operation, 1, Integer::sum);
    return result;
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public boolean isConstantTime() {
    return inner.isConstantTime();
  }

  @Override
  public G1 g1() {
    return new InG1(inner.g1());
  }

  @Override
  public G2 g2() {
    return new InG2(inner.g2());
  }

  @Override
  public Gt gt() {
    return new InGt(inner.gt());
  }

  @Override
  public Gt pair(G1 left, G2 right) {
    return counted(
        Operation.PAIRING, new InGt(inner.pair(((InG1) left).value, ((InG2) right).value)));
  }

  @Override
  public Scalar randomScalar() {
    return inner.randomScalar();
  }

  @Override
  public Scalar scalarFromHash(Bytes hash) {
    return inner.scalarFromHash(hash);
  }

  @Override
  public Scalar decodeScalar(Secret encoded) {
    return inner.decodeScalar(encoded);
  }

  @Override
  public G1 decodeG1(Bytes encoded) {
    return decodeG1Product(List.of(encoded));
  }

  @Override
  public G1 decodeG1Product(List<Bytes> factors) {
    return counted(Operation.G1_CHECK, new InG1(inner.decodeG1Product(factors)));
  }

  @Override
  public G2 decodeG2(Bytes encoded) {
    return counted(Operation.G2_CHECK, new InG2(inner.decodeG2(encoded)));
  }

  @Override
  public Gt decodeGt(Bytes encoded) {
    return counted(Operation.GT_CHECK, new InGt(inner.decodeGt(encoded)));
  }

  private abstract class Counted<E extends Element<E>> implements Element<E> {
    final E value;
    private final Operation power;

    Counted(E value, Operation power) {
      this.value = value;
      this.power = power;
    }

    abstract E wrap(E result);

    @SuppressWarnings("unchecked") // Values of different back ends do not mix.
    private E unwrap(E other) {
      return ((Counted<E>) other).value;
    }

    @Override
    public E times(E other) {
      return wrap(value.times(unwrap(other)));
    }

    @Override
    public E over(E other) {
      return wrap(value.over(unwrap(other)));
    }

    @Override
    public E pow(Scalar exponent) {
      return counted(power, wrap(value.pow(exponent)));
    }

    @Override
    public boolean isIdentity() {
      return value.isIdentity();
    }

    @Override
    public Bytes encode() {
      return value.encode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Counted<?> counted && value.equals(counted.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  private final class InG1 extends Counted<G1> implements G1 {
    InG1(G1 value) {
      super(value, Operation.G1_POWER);
    }

    @Override
    G1 wrap(G1 result) {
      return new InG1(result);
    }
  }

  private final class InG2 extends Counted<G2> implements G2 {
    InG2(G2 value) {
      super(value, Operation.G2_POWER);
    }

    @Override
    G2 wrap(G2 result) {
      return new InG2(result);
    }
  }

  private final class InGt extends Counted<Gt> implements Gt {
    InGt(Gt value) {
      super(value, Operation.GT_POWER);
    }

    @Override
    Gt wrap(Gt result) {
      return new InGt(result);
    }
  }
}
