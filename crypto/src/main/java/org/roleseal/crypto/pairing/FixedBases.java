package org.roleseal.crypto.pairing;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.support.Memo;

/**
 * Powers of the bases that keep coming back in one group. A base gets a {@link Comb} once it has
 * been raised often enough to pay for one. The combs are held only here, so their number is bounded
 * however many elements a caller holds.
 */
final class FixedBases {
  private static final class Base {
    final AtomicInteger uses = new AtomicInteger();
    volatile @Nullable Comb comb;
  }

  private final Comb.Group group;
  private final Comb.Exponents kind;
  private final BinaryOperator<long[]> plainPower;

  /** The cache is keyed by the array's identity, so a look-up reveals nothing about its value. */
  private final Memo<long[], Base> bases;

  FixedBases(
      int capacity, Comb.Group group, Comb.Exponents kind, BinaryOperator<long[]> plainPower) {
    this.group = group;
    this.kind = kind;
    this.plainPower = plainPower;
    bases = new Memo<>(capacity);
  }

  long[] power(long[] base, long[] exponent) {
    Base known = bases.get(base, Base::new);
    Comb comb = known.comb;
    if (comb != null) {
      return comb.power(exponent);
    }
    if (known.uses.incrementAndGet() == kind.plainUses()) {
      known.comb = new Comb(group, kind, base);
    }
    return plainPower.apply(base, exponent);
  }
}
