package org.roleseal.client.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.client.RolesealException;

/** Tells a failure of the proxy from one of the server behind it. */
final class ProxyFailures {
  /** The JDK reports a refused tunnel only by this message. */
  private static final Pattern REFUSED = Pattern.compile("^Unable to tunnel.*?\"\\S+ (\\d{3})");

  /** The proxy answered 407. */
  static final class LoginRefused extends IOException {}

  private ProxyFailures() {}

  /** Empty if the proxy is not to blame. */
  static Optional<RolesealException> of(ForwardProxy proxy, String server, IOException cause) {
    String start = "The server at " + server + " cannot be reached, as " + proxy;
    if (cause instanceof ConnectException || cause instanceof UnknownHostException) {
      return unreachable(start + " does not answer: check that variable.", false);
    }
    Matcher refused = REFUSED.matcher(String.valueOf(cause.getMessage()));
    String status =
        cause instanceof LoginRefused ? "407" : refused.find() ? refused.group(1) : null;
    if (status == null) {
      return Optional.empty();
    }
    return status.equals("407")
        ? unreachable(start + " needs the right user and password in that variable.", false)
        : unreachable(
            start + " answered HTTP " + status + ": check the address, or list it in NO_PROXY.",
            status.startsWith("5"));
  }

  private static Optional<RolesealException> unreachable(String sentence, boolean isTransient) {
    return Optional.of(new RolesealException.Unreachable(sentence, isTransient));
  }
}
