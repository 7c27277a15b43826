package org.roleseal.web;

import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.InvalidInputException;
import org.wildfly.security.http.oidc.Oidc;

/** What a bearer token says of itself. Anyone can have written it, so it grants nothing. */
final class UnverifiedToken {
  /** Each needs the realm's private key. With a shared secret or none, anyone could sign. */
  private static final Set<String> ALGORITHMS =
      Set.of("RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512");

  record Header(String alg) {}

  record Claims(
      @Nullable String iss, @Nullable String sub, @Nullable String typ, @Nullable Long exp) {}

  private final String[] parts;

  UnverifiedToken(@Nullable String authorization) {
    Matcher bearer = Oidc.BEARER_TOKEN_PATTERN.matcher(authorization == null ? "" : authorization);
    parts = bearer.matches() ? bearer.group(1).split("\\.", 4) : new String[0];
  }

  /** Empty unless it names one that is taken. */
  Optional<String> algorithm() {
    return part(0, Header.class).map(Header::alg).filter(ALGORITHMS::contains);
  }

  /** Empty unless it is a JWT. */
  Optional<Claims> claims() {
    return part(1, Claims.class);
  }

  private <T> Optional<T> part(int index, Class<T> type) {
    try {
      return parts.length == 3
          ? Optional.of(Json.read(Base64.getUrlDecoder().decode(parts[index]), type))
          : Optional.empty();
    } catch (IllegalArgumentException | InvalidInputException e) {
      return Optional.empty();
    }
  }
}
