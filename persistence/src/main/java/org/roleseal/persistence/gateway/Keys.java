package org.roleseal.persistence.gateway;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.roleseal.crypto.Bytes;

/** The value for a query's {@code in :keys}. */
final class Keys {
  private Keys() {}

  /** Hibernate translates a query anew on each run if a collection is bound, even one of one. */
  static Object bound(Collection<?> keys) {
    return keys.size() == 1 ? keys.iterator().next() : keys;
  }

  /** Runs a query for each few hundred of the keys, and joins the rows. */
  static <T> List<T> inBatches(Collection<String> keys, Function<Object, List<T>> query) {
    return keys.stream()
        .gather(Gatherers.windowFixed(500))
        .flatMap(some -> query.apply(bound(some)).stream())
        .toList();
  }

  static Object ofCapsules(Collection<Bytes> ids) {
    return bound(ids.stream().map(Bytes::hex).toList());
  }

  static Bytes capsule(String key) {
    return Bytes.of(HexFormat.of().parseHex(key));
  }
}
