package org.roleseal.crypto.symbolic;

import java.util.List;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;

/**
 * All that some parties can compute together, by group operations and pairings, from the elements
 * that they were given. Nothing leads out of GT, so an element of it is computable exactly if it
 * lies in the span of those that they hold there and of every pairing of the others.
 */
public final class Coalition {
  private final Span g1;
  private final Span g2;
  private final Span gt;

  /** It begins with the generators. */
  public Coalition() {
    this(new Span(), new Span(), new Span());
    learn(new Symbol.InG1(Polynomial.ONE)).learn(new Symbol.InG2(Polynomial.ONE));
  }

  private Coalition(Span g1, Span g2, Span gt) {
    this.g1 = g1;
    this.g2 = g2;
    this.gt = gt;
  }

  public Coalition copy() {
    return new Coalition(g1.copy(), g2.copy(), gt.copy());
  }

  public Coalition learn(G1 element) {
    return learn(Symbol.exponentOf(element), g1, g2);
  }

  public Coalition learn(G2 element) {
    return learn(Symbol.exponentOf(element), g2, g1);
  }

  public Coalition learn(Gt element) {
    gt.add(Symbol.exponentOf(element));
    return this;
  }

  /** Elements from which it can make all that it can make in G2, to hand to a service. */
  public List<G2> basisOfG2() {
    return g2.basis().stream().<G2>map(Symbol.InG2::new).toList();
  }

  public boolean canCompute(Gt element) {
    return gt.contains(Symbol.exponentOf(element));
  }

  private Coalition learn(Polynomial exponent, Span own, Span other) {
    if (own.add(exponent)) {
      other.basis().forEach(partner -> gt.add(exponent.times(partner)));
    }
    return this;
  }
}
