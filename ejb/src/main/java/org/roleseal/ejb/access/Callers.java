package org.roleseal.ejb.access;

import jakarta.annotation.Resource;
import jakarta.annotation.security.PermitAll;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.SignInKey;
import org.wildfly.security.http.oidc.AccessToken;
import org.wildfly.security.http.oidc.OidcPrincipal;

/** Says who is calling, from the token that the container has verified. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Callers {
  @Resource private SessionContext context;

  /** Refuses where there is no caller: on a partner's route, in a timer, at start-up. */
  public Caller current() {
    if (ActingUser.USER.isBound()) {
      return ActingUser.USER.get();
    }
    AccessToken token = token();
    String session = token.getClaimValueAsString("sid");
    return new Caller(
        token.getSubject(),
        Objects.requireNonNullElse(token.getPreferredUsername(), token.getSubject()),
        context.isCallerInRole(Caller.ADMINISTRATOR),
        context.isCallerInRole(Caller.AUDITOR),
        session == null
            ? null
            : new SignInKey(session, token.getClaimValueAsString("nonce")).toString());
  }

  /** Empty where {@link #current} would refuse. */
  public Optional<Caller> find() {
    return ActingUser.USER.isBound() || context.getCallerPrincipal() instanceof OidcPrincipal<?>
        ? Optional.of(current())
        : Optional.empty();
  }

  /** Those for whom the caller's token was issued. Refuses as {@link #current} does. */
  public List<String> audiences() {
    return Objects.requireNonNullElse(token().getAudience(), List.of());
  }

  /** When the caller's token was issued, in whole seconds. Refuses as {@link #current} does. */
  public Instant issued() {
    return Instant.ofEpochSecond(Objects.requireNonNullElse(token().getIssuedAt(), 0L));
  }

  /** When the caller last proved to Keycloak who they are; long ago if the token does not say. */
  public Instant authenticated() {
    return Instant.ofEpochSecond(
        token().getClaimValue("auth_time") instanceof Number time ? time.longValue() : 0);
  }

  /** The Keycloak client that got the caller's token. Refuses as {@link #current} does. */
  public @Nullable String client() {
    return token().getClaimValueAsString("azp");
  }

  private AccessToken token() {
    if (context.getCallerPrincipal() instanceof OidcPrincipal<?> principal) {
      return principal.getOidcSecurityContext().getToken();
    }
    throw Refusal.notSignedIn("This needs a signed-in user: sign in and try again.");
  }
}
