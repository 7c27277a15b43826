package org.roleseal.settings;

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
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.roleseal.api.wire.Certificates;
import org.roleseal.crypto.envelope.SavedText;

/** The certificate chain that a server shows, and its key. */
public final class TlsIdentity {
  private final List<X509Certificate> chain;
  private final PrivateKey key;

  private TlsIdentity(List<X509Certificate> chain, PrivateKey key) {
    this.chain = chain;
    this.key = key;
  }

  /** From the settings {@code PREFIX-certificate-file} and {@code PREFIX-key-file}. */
  public static Optional<TlsIdentity> from(SettingsSource source, String prefix) {
    String certificateFile = prefix + "-certificate-file";
    String keyFile = prefix + "-key-file";
    Optional<List<X509Certificate>> chain = source.certificates(certificateFile);
    Optional<PrivateKey> key =
        source.optional(
            keyFile,
            "a file that can be read, with a private key in PEM and no passphrase",
            TlsIdentity::readKey,
            _ -> true);
    if (chain.isPresent() != key.isPresent()) {
      throw new WrongSetting(
          key.isPresent() ? certificateFile : keyFile,
          "is missing: set both " + certificateFile + " and " + keyFile + ", or neither");
    }
    return chain.map(
        all -> new TlsIdentity(all, key.orElseThrow()).checked(certificateFile, keyFile));
  }

  /** As PKCS #12, which WildFly reads. */
  public void store(OutputStream out, char[] password) throws IOException {
    try {
      keyStore(password).store(out, password);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  KeyManager[] keyManagers() throws GeneralSecurityException, IOException {
    // The store never leaves memory, so its password guards nothing.
    char[] password = "unused".toCharArray();
    var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(keyStore(password), password);
    return factory.getKeyManagers();
  }

  private KeyStore keyStore(char[] password) throws GeneralSecurityException, IOException {
    KeyStore store = Certificates.storeOf(List.of());
    store.setKeyEntry("server", key, password, chain.toArray(X509Certificate[]::new));
    return store;
  }

  private TlsIdentity checked(String certificateFile, String keyFile) {
    if (!keyFits()) {
      throw new WrongSetting(
          keyFile,
          "is not the key of the first certificate in " + certificateFile + ": give that one's");
    }
    for (int i = 1; i < chain.size(); i++) {
      if (!chain
          .get(i - 1)
          .getIssuerX500Principal()
          .equals(chain.get(i).getSubjectX500Principal())) {
        throw new WrongSetting(
            certificateFile, "is out of order: put each certificate before the one that issued it");
      }
    }
    Instant end = chain.getFirst().getNotAfter().toInstant();
    if (end.isBefore(Instant.now())) {
      throw new WrongSetting(
          certificateFile, "names a certificate that ended " + end + ": renew it");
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
