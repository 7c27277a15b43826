package org.roleseal.inprocess.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.roleseal.api.wire.Certificates;
import org.roleseal.inprocess.Scratch;

/** A syslog receiver on loopback, with a certificate for 127.0.0.1 alone, which can fail. */
final class Receiver implements AutoCloseable {
  enum Fate {
    LIVES,
    /** It reads what comes, dies before it has stored that, and is back at once. */
    DIES_AFTER_READING,
    /** It hangs, is killed while its sender waits for the end, and is back at once. */
    IS_KILLED_WHILE_HANGING,
    /** As that, but it closes the connection as if all were well, and stays away. */
    IS_STOPPED_WHILE_HANGING,
    IS_DOWN
  }

  private static final Duration LONGER_THAN_THE_SENDER_LINGERS = Duration.ofMillis(2500);

  /** The messages of the connections that it has seen through. */
  final List<String> stored = new CopyOnWriteArrayList<>();

  final Path certificate = Scratch.newFolder("siem").resolve("siem.der");
  volatile Fate fate = Fate.LIVES;
  volatile String protocol = "TLSv1.3";

  private final ServerSocket listener = new ServerSocket(0, 4, InetAddress.ofLiteral("127.0.0.1"));
  private final SSLContext tls = SSLContext.getInstance("TLS");

  Receiver() throws IOException, GeneralSecurityException, OperatorCreationException {
    KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
    X509Certificate own = certify(keys);
    Files.write(certificate, own.getEncoded());
    char[] password = "test".toCharArray();
    KeyStore store = Certificates.storeOf(List.of());
    store.setKeyEntry("siem", keys.getPrivate(), password, new X509Certificate[] {own});
    var managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(store, password);
    tls.init(managers.getKeyManagers(), null, null);
    Thread.ofPlatform().daemon().start(this::serve);
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket plain = listener.accept()) {
        if (fate != Fate.IS_DOWN) {
          var socket = (SSLSocket) tls.getSocketFactory().createSocket(plain, null, false);
          socket.setEnabledProtocols(new String[] {protocol});
          socket.startHandshake();
          take(plain, new BufferedInputStream(socket.getInputStream()));
        }
      } catch (IOException | InterruptedException _) {
        // The sender has refused the certificate, or the test is over.
      }
    }
  }

  private void take(Socket plain, InputStream in) throws IOException, InterruptedException {
    Fate now = fate;
    if (now == Fate.LIVES) {
      stored.addAll(messages(in));
      return;
    }
    fate = now == Fate.IS_STOPPED_WHILE_HANGING ? Fate.IS_DOWN : Fate.LIVES;
    if (now == Fate.DIES_AFTER_READING) {
      Thread.sleep(300);
      plain.getInputStream().skipNBytes(plain.getInputStream().available());
    } else {
      // The system resets a killed process's connection if any of it is unread.
      plain.setSoLinger(now == Fate.IS_KILLED_WHILE_HANGING, 0);
      Thread.sleep(LONGER_THAN_THE_SENDER_LINGERS);
    }
  }

  /** Each comes after its length in bytes and a space. */
  private static List<String> messages(InputStream in) throws IOException {
    List<String> messages = new ArrayList<>();
    int length = 0;
    for (int next; (next = in.read()) >= 0; ) {
      if (next == ' ') {
        messages.add(new String(in.readNBytes(length), UTF_8));
        length = 0;
      } else {
        length = 10 * length + Integer.parseInt(Character.toString(next));
      }
    }
    return messages;
  }

  private static X509Certificate certify(KeyPair keys)
      throws IOException, GeneralSecurityException, OperatorCreationException {
    X500Name name = new X500Name("CN=siem");
    Date from = Date.from(Instant.now().minusSeconds(60));
    Date until = Date.from(Instant.now().plusSeconds(3600));
    var names = new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1"));
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    name, BigInteger.ONE, from, until, name, keys.getPublic())
                .addExtension(Extension.subjectAlternativeName, false, names)
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
  }
}
