package org.roleseal.client;

import java.net.Authenticator;
import java.net.PasswordAuthentication;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of the connections that the JDK keeps open a request may take. The JDK looks
 * whether the server has closed one only before a POST, and opens another by itself only for a GET.
 *
 * <p>It shares a connection only among requests with one {@link Authenticator}, so an instance
 * stands for a pool.
 */
final class KeptConnections extends Authenticator {
  private static volatile KeptConnections current = new KeptConnections();

  private KeptConnections() {}

  /** A DELETE is not sent again, so it gets a new connection. */
  static Authenticator forRequest(Request request) {
    return request.method().equals("DELETE") ? new KeptConnections() : current;
  }

  /** When one has broken the others may be dead too, and would use up a request's tries. */
  static void discard() {
    current = new KeptConnections();
  }

  /** A proxy's password is still the program's to give. */
  @Override
  protected @Nullable PasswordAuthentication getPasswordAuthentication() {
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
