package org.roleseal.api.wire;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Security;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.crypto.naming.Names;

/** X.509 certificates from the files in which companies hand them out. */
public final class Certificates {
  private static final int MAX_FILE_LENGTH = 4 << 20;
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----");

  /** The JDK's names for the stores of Windows and macOS. */
  private static final List<String> SYSTEM_STORES =
      List.of("Windows-ROOT", "KeychainStore-ROOT", "KeychainStore");

  private static final String TRUSTED_USES = "2.16.840.1.113894.746875.1.1";

  /** Any use, or Apple's policy for TLS. */
  private static final Pattern FOR_SERVERS =
      Pattern.compile("\\b(2\\.5\\.29\\.37\\.0|1\\.2\\.840\\.113635\\.100\\.1\\.3)\\b");

  private Certificates() {}

  /** One or more in PEM, however an editor saved them, or else in DER or PKCS #7. */
  public static List<X509Certificate> read(Path file) throws IOException {
    byte[] saved;
    try (InputStream in = Files.newInputStream(file)) {
      saved = in.readNBytes(MAX_FILE_LENGTH);
    }
    try {
      List<X509Certificate> found =
          PEM.matcher(SavedText.decode(saved))
              .results()
              .flatMap(block -> decode(Base64.getMimeDecoder().decode(block.group(1))).stream())
              .toList();
      return found.isEmpty() ? decode(saved) : found;
    } catch (IllegalArgumentException | InvalidInputException e) {
      throw new InvalidInputException(
          Names.quote(file.toString())
              + " holds no certificate, or a damaged one: give a file in PEM or DER.");
    }
  }

  public static List<X509Certificate> decode(byte[] encoded) {
    try {
      var found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(encoded));
      if (found.isEmpty()) {
        throw new CertificateException();
      }
      return found.stream().map(X509Certificate.class::cast).toList();
    } catch (CertificateException e) {
      throw new InvalidInputException("That is not a certificate.");
    }
  }

  /** The authorities that this system's administrator trusts. */
  public static List<X509Certificate> ofSystem() throws IOException {
    List<X509Certificate> all = new ArrayList<>(inBundle());
    for (String type : SYSTEM_STORES) {
      if (Security.getProviders("KeyStore." + type) != null) {
        all.addAll(inStore(type));
      }
    }
    return all;
  }

  private static List<X509Certificate> inStore(String type) throws IOException {
    try {
      KeyStore store = KeyStore.getInstance(type);
      store.load(null, null);
      List<X509Certificate> trusted = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        if (store.isCertificateEntry(alias) && isForServers(store.getEntry(alias, null))) {
          trusted.add((X509Certificate) store.getCertificate(alias));
        }
      }
      return trusted;
    } catch (GeneralSecurityException e) {
      throw new IOException("This Java cannot read the system's certificates in " + type + ".", e);
    }
  }

  /** A keychain may trust a certificate only for something else, such as mail. */
  private static boolean isForServers(KeyStore.Entry entry) {
    return entry.getAttributes().stream()
        .filter(attribute -> attribute.getName().equals(TRUSTED_USES))
        .allMatch(uses -> FOR_SERVERS.matcher(uses.getValue()).find());
  }

  private static List<X509Certificate> inBundle() throws IOException {
    Optional<Path> bundle =
        Stream.of(
                requireNonNullElse(System.getenv("SSL_CERT_FILE"), ""),
                "/etc/ssl/certs/ca-certificates.crt",
                "/etc/pki/tls/certs/ca-bundle.crt",
                "/etc/ssl/ca-bundle.pem",
                "/etc/ssl/cert.pem")
            .map(Path::of)
            .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
            .findFirst();
    try {
      return bundle.isEmpty() ? List.of() : read(bundle.get());
    } catch (InvalidInputException e) {
      return List.of();
    }
  }

  /** These authorities, with those that this JVM and this system trust. */
  public static KeyStore trustStore(List<X509Certificate> more) throws IOException {
    try {
      Set<X509Certificate> all = new LinkedHashSet<>(more);
      all.addAll(List.of(trustManager(null).getAcceptedIssuers()));
      all.addAll(ofSystem());
      return storeOf(all);
    } catch (GeneralSecurityException e) {
      throw new IOException("This Java cannot read its trusted certificates.", e);
    }
  }

  public static KeyStore storeOf(Collection<X509Certificate> certificates)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    for (X509Certificate certificate : certificates) {
      store.setCertificateEntry("trusted-" + store.size(), certificate);
    }
    return store;
  }

  /** Checks chains against that store, or with none against the JVM's own. */
  public static X509ExtendedTrustManager trustManager(@Nullable KeyStore store)
      throws GeneralSecurityException {
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
  }
}
