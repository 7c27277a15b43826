package org.roleseal.cli.rehearsal;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.roleseal.api.wire.Certificates;

/** TLS for the practice server, under a key that is made for it and never stored. */
final class PracticeTls {
  private PracticeTls() {}

  /** Writes the certificate that a client must trust to the file. */
  static HttpsServer server(Path certificateFile) throws IOException {
    try {
      KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
      Certificate certificate = certificate(keys);
      Files.write(certificateFile, certificate.getEncoded());
      KeyStore store = Certificates.storeOf(List.of());
      store.setKeyEntry("server", keys.getPrivate(), new char[0], new Certificate[] {certificate});
      KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
      managers.init(store, new char[0]);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      HttpsServer server = HttpsServer.create();
      server.setHttpsConfigurator(new HttpsConfigurator(context));
      return server;
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new IOException("This Java has no TLS.", e);
    }
  }

  private static Certificate certificate(KeyPair keys)
      throws IOException, GeneralSecurityException, OperatorCreationException {
    var name = new X500Principal("CN=" + PracticeOrganisation.NAME);
    Date from = Date.from(Instant.now().minusSeconds(60));
    Date until = Date.from(Instant.now().plusSeconds(3600));
    var loopback = new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1"));
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    name, BigInteger.ONE, from, until, name, keys.getPublic())
                .addExtension(Extension.subjectAlternativeName, false, loopback)
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
  }
}
