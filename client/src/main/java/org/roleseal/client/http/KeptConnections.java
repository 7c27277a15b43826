package org.roleseal.client.http;

import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.api.outbound.Proxies;

/**
 * Decides which of the connections that the JDK keeps open a request may take. The JDK looks
 * whether the server has closed one only before a POST, and opens another by itself only for a GET.
 *
 * <p>It shares a connection only among requests with one {@link Authenticator}, so an instance
 * stands for a pool.
 */
final class KeptConnections extends Authenticator {
  /**
   * A proxy's password is offered once for each scheme. The JDK would try a wrong one twenty times,
   * which locks a company's account.
   */
  private static final ThreadLocal<Set<String>> SCHEMES_TRIED =
      ThreadLocal.withInitial(HashSet::new);

  private static volatile KeptConnections current = new KeptConnections();

  private KeptConnections() {}

  /** A DELETE is not sent again, so it gets a new connection. */
  static Authenticator forRequest(Request request) {
    SCHEMES_TRIED.remove();
    return request.method().equals("DELETE") ? new KeptConnections() : current;
  }

  /**
   * Drops the pool after a connection has broken. The others may be dead too, and would use up a
   * request's retries.
   */
  static void discard() {
    current = new KeptConnections();
  }

  /**
   * Takes a proxy's password from its environment variable, or else asks the program's own
   * authenticator.
   */
  @Override
  protected @Nullable PasswordAuthentication getPasswordAuthentication() {
    if (getRequestorType() == RequestorType.PROXY && getRequestingURL() != null) {
      URI server =
          URI.create(getRequestingURL().getProtocol() + "://" + getRequestingURL().getHost());
      Optional<PasswordAuthentication> login =
          Proxies.ofProcess().forAddress(server).flatMap(ForwardProxy::login);
      if (login.isPresent()) {
        return SCHEMES_TRIED.get().add(getRequestingScheme()) ? login.get() : null;
      }
    }
    return requestPasswordAuthentication(
        getRequestingHost(),
        getRequestingSite(),
        getRequestingPort(),
        getRequestingProtocol(),
        getRequestingPrompt(),
        getRequestingScheme(),
        getRequestingURL(),
        getRequestorType());
  }
}
