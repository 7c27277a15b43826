package org.roleseal.api.wire;

/**
 * The header that carries a request's query, since proxies log addresses and a query holds names.
 *
 * <p>The address keeps each parameter, with the header's name as its value. So a request that loses
 * the header is refused, and is never taken for one without a filter or without {@code dryRun}.
 */
public final class QueryHeader {
  public static final String NAME = "Roleseal-Query";

  private QueryHeader() {}

  /** What the address has in place of this encoded query. */
  public static String placeholders(String query) {
    return query.replaceAll("=[^&]*", "=" + NAME);
  }
}
