package org.roleseal.api.outbound;

import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roleseal.crypto.InvalidInputException;

/** Which proxy the environment names for an address, by curl's rules. Loopback has none. */
public final class Proxies {
  private static final String DISABLED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";
  private static final String LOOPBACK = "localhost,127.0.0.0/8,::1";
  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");

  private final Map<String, String> variables;

  public Proxies(Map<String, String> variables) {
    this.variables = variables;
  }

  /**
   * This process's, unless its JVM was given a proxy of its own. Call it before the first HTTP
   * request: the JDK decides then, for good, whether it may send a proxy a password.
   */
  public static Proxies ofProcess() {
    Proxies proxies =
        new Proxies(System.getProperty("https.proxyHost") == null ? System.getenv() : Map.of());
    if (proxies.variable("https_proxy").filter(set -> set.getValue().contains("@")).isPresent()) {
      System.getProperties().putIfAbsent(DISABLED_SCHEMES, "");
    }
    return proxies;
  }

  /**
   * Empty if the variables name none for it.
   *
   * @throws InvalidInputException if the variable that applies names no HTTP proxy
   */
  public Optional<ForwardProxy> forAddress(URI address) {
    return variable(address.getScheme().toLowerCase(Locale.ROOT) + "_proxy")
        .filter(_ -> !isExempt(bare(address.getHost())))
        .map(set -> ForwardProxy.parse(set.getKey(), set.getValue()));
  }

  /** Where the variables name no proxy, it leaves the choice to the JVM's own settings. */
  public ProxySelector selector() {
    return new ProxySelector() {
      @Override
      public List<Proxy> select(URI address) {
        return forAddress(address)
            .map(proxy -> List.of(proxy.asProxy()))
            .orElseGet(() -> ProxySelector.getDefault().select(address));
      }

      @Override
      public void connectFailed(URI address, SocketAddress proxy, IOException failure) {
        // There is no other proxy to turn to.
      }
    };
  }

  /**
   * Text to add to an error message. It is empty without a proxy, and otherwise like " through the
   * proxy HOST:PORT of HTTPS_PROXY".
   */
  public String route(URI address) {
    try {
      return forAddress(address).map(proxy -> " through " + proxy).orElse("");
    } catch (InvalidInputException e) {
      return " (" + e.getMessage() + ")";
    }
  }

  /** The name in lower case prevails. */
  private Optional<Map.Entry<String, String>> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(spelling -> Map.entry(spelling, variables.getOrDefault(spelling, "")))
        .filter(set -> !set.getValue().isBlank())
        .findFirst();
  }

  private boolean isExempt(String host) {
    String listed = variable("no_proxy").map(Map.Entry::getValue).orElse("");
    Optional<byte[]> literal = literal(host);
    return SEPARATOR
        .splitAsStream(LOOPBACK + "," + listed)
        .anyMatch(
            entry ->
                entry.equals("*")
                    || literal
                        .map(address -> isInNetwork(address, entry))
                        .orElseGet(() -> isInDomain(host, entry)));
  }

  private static boolean isInDomain(String host, String entry) {
    return ("." + host).endsWith("." + bare(entry).replaceFirst("^\\*?\\.", ""));
  }

  /** The entry is an address, with or without the length of a prefix. */
  private static boolean isInNetwork(byte[] address, String entry) {
    String[] parts = entry.split("/", 2);
    int bits = address.length * Byte.SIZE;
    if (parts.length == 2 && !parts[1].matches("\\d{1,3}")) {
      return false;
    }
    int ignored = parts.length == 1 ? 0 : bits - Integer.parseInt(parts[1]);
    return literal(parts[0])
        .filter(network -> network.length == address.length && ignored >= 0)
        .map(network -> new BigInteger(1, network).xor(new BigInteger(1, address)))
        .filter(difference -> difference.bitLength() <= ignored)
        .isPresent();
  }

  private static Optional<byte[]> literal(String text) {
    try {
      return Optional.of(InetAddress.ofLiteral(text).getAddress());
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  private static String bare(String host) {
    return host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
  }
}
