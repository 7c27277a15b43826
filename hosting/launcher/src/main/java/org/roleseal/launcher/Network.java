package org.roleseal.launcher;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.security.cert.X509Certificate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.settings.SettingsSource;
import org.roleseal.settings.TlsIdentity;
import org.roleseal.settings.WrongSetting;

/**
 * How a server meets the network.
 *
 * @param contextRoot the path under which it serves, without a closing slash
 * @param identity null where it listens without TLS
 * @param authorities trusted beside those of the JVM and the system
 */
record Network(
    InetAddress address,
    String contextRoot,
    @Nullable TlsIdentity identity,
    List<X509Certificate> authorities) {
  static Network from(SettingsSource source) {
    InetAddress address =
        source
            .optional(
                "listen",
                "an IP address of this machine, or 0.0.0.0 for all",
                text -> InetAddress.ofLiteral(text.equals("localhost") ? Loopback.HOST : text),
                Network::isOfThisMachine)
            .orElse(InetAddress.ofLiteral(Loopback.HOST));
    TlsIdentity identity = TlsIdentity.from(source, "tls").orElse(null);
    if (identity == null && !address.isLoopbackAddress()) {
      throw new WrongSetting(
          "listen", "is not loopback, and so needs TLS: set tls-certificate-file and tls-key-file");
    }
    String root =
        source
            .optional(
                "context-root",
                "/ or a path such as /roleseal",
                text -> text,
                text -> text.matches("/|(/\\w[\\w.-]*)+"))
            .orElse("/");
    return new Network(
        address,
        root.replaceFirst("/$", ""),
        identity,
        source.certificates("ca-file").orElse(List.of()));
  }

  /** Whether the launcher can ask it over plain HTTP at {@link Loopback#address}. */
  boolean isPlainLoopback() {
    return identity == null && address.getHostAddress().equals(Loopback.HOST);
  }

  private static boolean isOfThisMachine(InetAddress address) {
    try {
      return address.isAnyLocalAddress()
          || address.isLoopbackAddress()
          || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException e) {
      return false;
    }
  }
}
