package org.roleseal.inprocess.container;

import jakarta.ejb.SessionContext;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jose4j.jwt.JwtClaims;
import org.roleseal.ejb.access.Caller;
import org.wildfly.security.http.oidc.AccessToken;
import org.wildfly.security.http.oidc.OidcPrincipal;
import org.wildfly.security.http.oidc.OidcSecurityContext;

/** Whose request a thread serves, in the form that WildFly gives to the beans. */
public record Identity(Principal principal, Set<String> roles) {
  static final Identity ANONYMOUS = new Identity(() -> "anonymous", Set.of());
  static final ScopedValue<Identity> CURRENT = ScopedValue.newInstance();

  static final SessionContext SESSION_CONTEXT =
      (SessionContext)
          Proxy.newProxyInstance(
              SessionContext.class.getClassLoader(),
              new Class<?>[] {SessionContext.class},
              (_, method, arguments) ->
                  switch (method.getName()) {
                    case "getCallerPrincipal" -> CURRENT.orElse(ANONYMOUS).principal();
                    case "isCallerInRole" -> hasRole((String) arguments[0]);
                    case "getUserTransaction" -> Jta.USER;
                    default -> throw new UnsupportedOperationException(method.toString());
                  });

  /** The holder of a valid token with these claims and realm roles. */
  public static Identity of(Map<String, Object> claims, Set<String> realmRoles) {
    JwtClaims token = new JwtClaims();
    claims.forEach(token::setClaim);
    var context = new OidcSecurityContext("", new AccessToken(token), null, null);
    Set<String> roles = new HashSet<>(realmRoles);
    roles.add(Caller.SIGNED_IN);
    return new Identity(new OidcPrincipal<>((String) claims.get("sub"), context), roles);
  }

  static boolean hasRole(String role) {
    return CURRENT.orElse(ANONYMOUS).roles().contains(role);
  }
}
