package org.roleseal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.ByteArrayInputStream;
import org.wildfly.security.http.oidc.Oidc;
import org.wildfly.security.http.oidc.OidcClientConfiguration;
import org.wildfly.security.http.oidc.OidcClientConfigurationBuilder;
import org.wildfly.security.http.oidc.OidcClientContext;

/**
 * Sets up the container's check of tokens from {@code oidc.json}. That file can name only one
 * signature algorithm, whereas a realm chooses its own and may change it.
 */
@WebListener
public class TokenCheck implements ServletContextListener {
  private static final String USUAL_ALGORITHM = "RS256";

  /** The container resolves the configuration and verifies the token on one thread. */
  private static final ThreadLocal<String> ALGORITHM =
      ThreadLocal.withInitial(() -> USUAL_ALGORITHM);

  private final RealmClient keycloak = new RealmClient();

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ServletContext application = event.getServletContext();
    OidcClientConfiguration configuration =
        new Builder().from(application.getInitParameter(Oidc.JSON_CONFIG_CONTEXT_PARAM));
    configuration.setClient(keycloak);
    var context =
        new OidcClientContext(
            request -> {
              var token = new UnverifiedToken(request.getHeader(HttpHeaders.AUTHORIZATION));
              ALGORITHM.set(token.algorithm().orElse(USUAL_ALGORITHM));
              return configuration;
            });
    // The container's own listener looks for a context under this name, and else makes one.
    application.setAttribute(OidcClientContext.class.getName(), context);
    application.setAttribute(Oidc.OIDC_CLIENT_CONTEXT_KEY, context);
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    keycloak.close();
  }

  private static final class Builder extends OidcClientConfigurationBuilder {
    OidcClientConfiguration from(String json) {
      oidcClientConfiguration =
          new OidcClientConfiguration() {
            @Override
            public String getTokenSignatureAlgorithm() {
              return ALGORITHM.get();
            }
          };
      return internalBuild(
          loadOidcJsonConfiguration(new ByteArrayInputStream(json.getBytes(UTF_8))));
    }
  }
}
