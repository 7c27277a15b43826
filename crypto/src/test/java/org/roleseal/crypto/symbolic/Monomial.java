package org.roleseal.crypto.symbolic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A product of secrets and of their inverses.
 *
 * @param factors in rising order; 2n stands for secret number n, and 2n + 1 for its inverse
 */
record Monomial(List<Integer> factors) implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(List.of());

  static Monomial secret(int number) {
    return new Monomial(List.of(2 * number));
  }

  Monomial times(Monomial other) {
    List<Integer> product = new ArrayList<>(factors);
    for (Integer factor : other.factors) {
      if (!product.remove(inverseOf(factor))) {
        product.add(factor);
      }
    }
    Collections.sort(product);
    return new Monomial(product);
  }

  Monomial inverse() {
    return new Monomial(factors.stream().map(Monomial::inverseOf).toList());
  }

  /** Any total order would be right. Later secrets count most, which keeps a span's rows short. */
  @Override
  public int compareTo(Monomial other) {
    int mine = factors.size();
    int theirs = other.factors.size();
    while (mine > 0 && theirs > 0) {
      int order = factors.get(--mine).compareTo(other.factors.get(--theirs));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(mine, theirs);
  }

  private static Integer inverseOf(Integer factor) {
    return factor ^ 1;
  }
}
