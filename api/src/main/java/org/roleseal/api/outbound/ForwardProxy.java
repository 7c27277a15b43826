package org.roleseal.api.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;

/** An HTTP proxy as a variable names it. Its text, and every error, leave the password out. */
public final class ForwardProxy {
  /** This is curl's default port for a proxy. */
  private static final int DEFAULT_PORT = 1080;

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?:http://)?+(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?"
              + "(?<host>[\\w.-]+|\\[[\\da-f:.]+])(?::(?<port>\\d{1,5}))?/?");

  private final String variable;
  private final InetSocketAddress address;
  private final @Nullable PasswordAuthentication login;

  private ForwardProxy(String variable, Matcher parts) {
    this.variable = variable;
    String port = parts.group("port");
    address =
        InetSocketAddress.createUnresolved(
            parts.group("host"), port == null ? DEFAULT_PORT : Integer.parseInt(port));
    login =
        parts.group("user") == null
            ? null
            : new PasswordAuthentication(
                decoded(parts.group("user")), decoded(parts.group("password")).toCharArray());
  }

  static ForwardProxy parse(String variable, String value) {
    Matcher parts = ADDRESS.matcher(value.strip());
    try {
      if (parts.matches()) {
        return new ForwardProxy(variable, parts);
      }
    } catch (IllegalArgumentException _) {
      // Its message could quote the password.
    }
    throw new InvalidInputException(
        "The variable "
            + variable
            + " must name an HTTP proxy, as http://HOST:PORT or http://USER:PASSWORD@HOST:PORT"
            + " with the password percent-encoded.");
  }

  public InetSocketAddress address() {
    return address;
  }

  public Proxy asProxy() {
    return new Proxy(Proxy.Type.HTTP, address);
  }

  public Optional<PasswordAuthentication> login() {
    return Optional.ofNullable(login);
  }

  /** The value of the header {@code Proxy-Authorization}. */
  public Optional<String> authorization() {
    return login()
        .map(one -> (one.getUserName() + ":" + new String(one.getPassword())).getBytes(UTF_8))
        .map(pair -> "Basic " + Base64.getEncoder().encodeToString(pair));
  }

  /** Such as {@code the proxy proxy.example.org:3128 of HTTPS_PROXY}. */
  @Override
  public String toString() {
    return "the proxy %s:%d of %s".formatted(address.getHostString(), address.getPort(), variable);
  }

  /** Decodes percent escapes. A plus sign stays, as it means a space only in a form. */
  private static String decoded(@Nullable String text) {
    return text == null ? "" : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }
}
