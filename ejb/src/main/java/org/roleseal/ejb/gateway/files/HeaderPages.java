package org.roleseal.ejb.gateway.files;

import java.util.List;
import java.util.function.ToLongFunction;
import org.roleseal.api.wire.Batches;

/** Cuts work on many objects into pages whose headers fit in memory together. */
final class HeaderPages {
  static final long MAX_BYTES = 1 << 20;

  /** Each query of a transaction looks at all that it has loaded, so long pages are slow. */
  private static final int MAX_COUNT = 50;

  private HeaderPages() {}

  /** A header that is longer than a page has one to itself. */
  static List<List<String>> of(List<String> objectIds, ToLongFunction<String> headerLength) {
    return Batches.of(objectIds, MAX_COUNT, headerLength, MAX_BYTES);
  }
}
