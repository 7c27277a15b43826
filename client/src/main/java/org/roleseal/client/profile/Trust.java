package org.roleseal.client.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Certificates;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;

/**
 * The certificate authorities that a profile believes: the JVM's, the system's, and those given at
 * its login. Nothing is read before the first TLS connection.
 */
public final class Trust {
  private static final String DOCUMENT = "trust";

  /** The JDK uses a connection again only for the same factory. */
  private static final Map<List<Bytes>, SSLSocketFactory> FACTORIES = new ConcurrentHashMap<>();

  private record Stored(int format, List<Bytes> certificates) {}

  private final ProfileFolder folder;
  private final @Nullable List<Bytes> given;

  /** With null for the given certificates, it uses those that the profile has stored. */
  Trust(ProfileFolder folder, @Nullable List<Bytes> given) {
    this.folder = folder;
    this.given = given;
  }

  public static List<Bytes> read(Path file) throws IOException {
    List<Bytes> encoded = new ArrayList<>();
    try {
      for (X509Certificate certificate : Certificates.read(file)) {
        encoded.add(Bytes.of(certificate.getEncoded()));
      }
    } catch (CertificateEncodingException e) {
      throw new IllegalStateException("A certificate that was just read has no encoding.", e);
    }
    return List.copyOf(encoded);
  }

  /** The caller holds the profile's lock. */
  public void remember() throws IOException {
    if (given != null) {
      folder.write(DOCUMENT, new Stored(ProfileFolder.FORMAT, given));
    }
  }

  public SSLSocketFactory sockets() throws IOException {
    List<Bytes> own =
        given != null
            ? given
            : folder.read(DOCUMENT, Stored.class).map(Stored::certificates).orElse(List.of());
    SSLSocketFactory known = FACTORIES.get(own);
    if (known == null) {
      known = factory(own);
      FACTORIES.put(own, known);
    }
    return known;
  }

  /** Why a handshake failed, and what to do about it. */
  public static String advice(SSLException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof CertificateException && cause.getCause() == null) {
      return "its certificate is not for this name, or not for a server: check the address";
    }
    for (; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateExpiredException
          || cause instanceof CertificateNotYetValidException) {
        return "its certificate is out of date: check this machine's clock, or tell its operator";
      }
    }
    return failure.getCause() instanceof CertificateException
        ? "its certificate is not from a trusted authority: log in with that one's --ca-file"
        : "it does not speak TLS as this program does: check the address and its port";
  }

  private SSLSocketFactory factory(List<Bytes> own) throws IOException {
    try {
      KeyStore store =
          Certificates.trustStore(
              own.stream().flatMap(one -> Certificates.decode(one.toArray()).stream()).toList());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {Certificates.trustManager(store)}, null);
      return context.getSocketFactory();
    } catch (InvalidInputException e) {
      throw Failures.caused(folder.damaged(DOCUMENT), e);
    } catch (GeneralSecurityException e) {
      throw new IOException("This Java has no TLS.", e);
    }
  }
}
