package org.roleseal.settings;

import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Certificates;

/**
 * The SIEM that gets the audit trail, by syslog over TLS.
 *
 * @param host the name or address that its certificate must have
 * @param names whether it gets the names of own files
 * @param tls whom to trust, and the certificate to show if it asks for one
 */
public record SiemSettings(String host, int port, boolean names, SSLContext tls) {
  private static final String ADDRESS = "siem-address";
  private static final int SYSLOG_TLS_PORT = 6514;
  private static final int LAST_PORT = 65_535;

  /** Null if there is none. */
  static @Nullable SiemSettings from(SettingsSource source) {
    Optional<URI> address =
        source.optional(
            ADDRESS,
            "a host and perhaps a port, such as siem.example.org:6514",
            text -> URI.create("//" + text),
            SiemSettings::isHostAndPort);
    Optional<List<X509Certificate>> authorities = source.certificates("siem-ca-file");
    Optional<TlsIdentity> identity = TlsIdentity.from(source, "siem");
    boolean names = source.flag("siem-names", false);
    if (address.isEmpty()) {
      if (authorities.isPresent() || identity.isPresent() || names) {
        throw new WrongSetting(ADDRESS, "is missing: set it, or remove the other siem- settings");
      }
      return null;
    }
    int port = address.get().getPort();
    return new SiemSettings(
        address.get().getHost().replaceAll("[\\[\\]]", ""),
        port < 0 ? SYSLOG_TLS_PORT : port,
        names,
        context(authorities, identity));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }

  private static boolean isHostAndPort(URI address) {
    return address.getHost() != null
        && address.getUserInfo() == null
        && address.toString().equals("//" + address.getRawAuthority())
        && address.getPort() != 0
        && address.getPort() <= LAST_PORT;
  }

  private static SSLContext context(
      Optional<List<X509Certificate>> authorities, Optional<TlsIdentity> identity) {
    try {
      TrustManager trust =
          Certificates.trustManager(
              authorities.isEmpty() ? null : Certificates.storeOf(authorities.get()));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          identity.isEmpty() ? null : identity.get().keyManagers(),
          new TrustManager[] {trust},
          null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new WrongSetting(ADDRESS, "needs TLS, which this Java cannot set up: " + e);
    }
  }
}
