package org.roleseal.client.signin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.client.http.Issuer;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.Secret;

/**
 * The secret with which access tokens are obtained, and the latest token for each side.
 *
 * @param secret a person's refresh token, or a program's client secret
 */
public record Credentials(
    Issuer issuer, String clientId, boolean program, Secret secret, Map<Side, AccessToken> tokens) {
  /** A token, and the time from which it is too near its end to be sent. */
  public record AccessToken(Secret value, Instant renew) {}

  Optional<Secret> usable(Side side, @Nullable Secret refused) {
    return Optional.ofNullable(tokens.get(side))
        .filter(token -> Instant.now().isBefore(token.renew()))
        .map(AccessToken::value)
        .filter(token -> refused == null || !Arrays.equals(token.reveal(), refused.reveal()));
  }

  Secret latest(Side side) {
    return requireNonNull(tokens.get(side)).value();
  }

  /**
   * Gets a new token after a server has refused this side's. Tokens are dated in whole seconds, so
   * a program first waits a second, or the new one could be refused for the same sign-out.
   */
  Credentials replaced(Trust trust, Side side) throws IOException {
    if (program) {
      Waiting.pause(Duration.ofSeconds(1));
    }
    return renewed(trust, side);
  }

  /**
   * Asks for this side's scope alone, since a server refuses a token that both sides would take.
   */
  Credentials renewed(Trust trust, Side side) throws IOException {
    Instant asked = Instant.now();
    Issuer.Grant grant =
        program
            ? issuer.forProgram(trust, clientId, secret, side)
            : issuer.refresh(trust, clientId, secret, side);
    // A token's end is rounded down to a whole second.
    long margin = Math.clamp(grant.lifetime() / 4, 1, 30);
    Map<Side, AccessToken> renewed = new HashMap<>(tokens);
    renewed.put(
        side, new AccessToken(grant.access(), asked.plusSeconds(grant.lifetime() - margin)));
    return new Credentials(
        issuer, clientId, program, program ? secret : grant.refresh().orElse(secret), renewed);
  }
}
