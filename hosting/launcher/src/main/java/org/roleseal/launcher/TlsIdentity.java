package org.roleseal.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.roleseal.api.wire.Certificates;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.settings.SettingsSource;
import org.roleseal.settings.WrongSetting;

/** The certificate chain that a server shows, and its key. */
final class TlsIdentity {
  private static final String CERTIFICATE = "tls-certificate-file";
  private static final String KEY = "tls-key-file";

  private final List<X509Certificate> chain;
  private final PrivateKey key;

  private TlsIdentity(List<X509Certificate> chain, PrivateKey key) {
    this.chain = chain;
    this.key = key;
  }

  static Optional<TlsIdentity> from(SettingsSource source) {
    Optional<List<X509Certificate>> chain = Network.certificates(source, CERTIFICATE);
    Optional<PrivateKey> key =
        source.optional(
            KEY,
            "a file that can be read, with a private key in PEM and no passphrase",
            TlsIdentity::readKey,
            _ -> true);
    if (chain.isPresent() != key.isPresent()) {
      throw new WrongSetting(
          key.isPresent() ? CERTIFICATE : KEY,
          "is missing: set both " + CERTIFICATE + " and " + KEY + ", or neither");
    }
    return chain.map(certificates -> new TlsIdentity(certificates, key.orElseThrow()).checked());
  }

  /** As PKCS #12, which WildFly reads. */
  void store(OutputStream out, Password password) throws IOException {
    char[] secret = password.reveal().toCharArray();
    try {
      KeyStore store = Certificates.storeOf(List.of());
      store.setKeyEntry("server", key, secret, chain.toArray(X509Certificate[]::new));
      store.store(out, secret);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  private TlsIdentity checked() {
    if (!keyFits()) {
      throw new WrongSetting(
          KEY, "is not the key of the first certificate in " + CERTIFICATE + ": give that one's");
    }
    for (int i = 1; i < chain.size(); i++) {
      if (!chain
          .get(i - 1)
          .getIssuerX500Principal()
          .equals(chain.get(i).getSubjectX500Principal())) {
        throw new WrongSetting(
            CERTIFICATE, "is out of order: put each certificate before the one that issued it");
      }
    }
    Instant end = chain.getFirst().getNotAfter().toInstant();
    if (end.isBefore(Instant.now())) {
      throw new WrongSetting(CERTIFICATE, "names a certificate that ended " + end + ": renew it");
    }
    return this;
  }

  private boolean keyFits() {
    try {
      Signature signature =
          Signature.getInstance(
              switch (key.getAlgorithm()) {
                case "RSA" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                default -> key.getAlgorithm();
              });
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(chain.getFirst().getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  // The key may follow its curve's parameters, or share a file with the certificates.
  private static PrivateKey readKey(String file) {
    var converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    try (var pem =
        new PEMParser(new StringReader(SavedText.decode(Files.readAllBytes(Path.of(file)))))) {
      for (Object block; (block = pem.readObject()) != null; ) {
        if (block instanceof PEMKeyPair pair) {
          return converter.getPrivateKey(pair.getPrivateKeyInfo());
        } else if (block instanceof PrivateKeyInfo info) {
          return converter.getPrivateKey(info);
        }
      }
      throw new IllegalArgumentException();
    } catch (IOException | IllegalStateException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
