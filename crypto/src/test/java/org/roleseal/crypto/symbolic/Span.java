package org.roleseal.crypto.symbolic;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every sum of multiples of some exponents: what multiplying and raising to numbers can reach. */
final class Span {
  /** A basis in which no two rows have the same leading monomial. */
  private final Map<Monomial, Polynomial> rows = new LinkedHashMap<>();

  Span copy() {
    Span copy = new Span();
    copy.rows.putAll(rows);
    return copy;
  }

  /** Whether it was outside the span until now. */
  boolean add(Polynomial exponent) {
    Polynomial rest = reduce(exponent);
    return !rest.isZero() && rows.put(rest.leading(), rest) == null;
  }

  boolean contains(Polynomial exponent) {
    return reduce(exponent).isZero();
  }

  Collection<Polynomial> basis() {
    return rows.values();
  }

  private Polynomial reduce(Polynomial exponent) {
    Polynomial rest = exponent;
    for (Polynomial row; !rest.isZero() && (row = rows.get(rest.leading())) != null; ) {
      rest = rest.cancel(row);
    }
    return rest;
  }
}
