package org.roleseal.web;

import jakarta.annotation.Priority;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.ext.Provider;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.QueryHeader;
import org.roleseal.ejb.Refusal;

/**
 * Adds the parameters in {@link QueryHeader} to those of the address. It comes first, so that every
 * route, signature and audit record has the whole query.
 */
@Provider
@PreMatching
@Priority(Priorities.AUTHENTICATION - 1)
public class QueryFromHeader implements ContainerRequestFilter {
  private static final String PLACEHOLDER = "=" + QueryHeader.NAME;

  @Override
  public void filter(ContainerRequestContext request) {
    URI sent = request.getUriInfo().getRequestUri();
    URI whole = merge(sent, request.getHeaderString(QueryHeader.NAME));
    if (!whole.equals(sent)) {
      request.setRequestUri(whole);
    }
  }

  static URI merge(URI sent, @Nullable String header) {
    List<String> inAddress = parameters(sent.getRawQuery());
    List<String> inHeader = parameters(header);
    Set<String> given =
        inHeader.stream().map(QueryHeader::placeholders).collect(Collectors.toSet());
    if (inAddress.stream().anyMatch(one -> one.endsWith(PLACEHOLDER) && !given.contains(one))) {
      throw Refusal.invalid(
          "The header "
              + QueryHeader.NAME
              + " did not reach the server whole: have its operator let it through the proxy.");
    }
    if (inHeader.isEmpty()) {
      return sent;
    }
    Stream<String> kept = inAddress.stream().filter(one -> !one.endsWith(PLACEHOLDER));
    return withQuery(sent, Stream.concat(kept, inHeader.stream()).collect(Collectors.joining("&")));
  }

  private static List<String> parameters(@Nullable String query) {
    return query == null || query.isEmpty() ? List.of() : List.of(query.split("&", -1));
  }

  private static URI withQuery(URI sent, String query) {
    // URI would take the first as the start of a fragment, and would let the others pass.
    if (query.chars().anyMatch(c -> c == '#' || c > '~')) {
      throw notEncoded();
    }
    try {
      return new URI(sent.toString().split("\\?", 2)[0] + "?" + query);
    } catch (URISyntaxException e) {
      throw notEncoded();
    }
  }

  private static Refusal notEncoded() {
    return Refusal.invalid(
        "The header " + QueryHeader.NAME + " is malformed: percent-encode it as a query.");
  }
}
