package org.roleseal.settings;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.security.AuthProvider;
import java.security.GeneralSecurityException;
import java.security.InvalidParameterException;
import java.security.KeyStore;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Security;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.SavedText;

/** A PKCS#11 token while this process is logged in to it. */
final class Token {
  private static final int KEY_BITS = 256;
  private static final int TAG_BITS = 128;

  private static final String CONFIGURATION =
      """
      --name = roleseal
      library = "%s"
      slot = %s
      attributes(generate, CKO_SECRET_KEY, CKK_AES) = {
        CKA_SENSITIVE = true
        CKA_EXTRACTABLE = false
        CKA_ENCRYPT = true
        CKA_DECRYPT = true
        CKA_WRAP = false
        CKA_UNWRAP = false
      }
      """;

  @FunctionalInterface
  interface Work<T> {
    T on(Token token) throws GeneralSecurityException, IOException;
  }

  private final Provider provider;
  private final KeyStore keys;

  private Token(Provider provider, KeyStore keys) {
    this.provider = provider;
    this.keys = keys;
  }

  /** Logs in, works and logs out. A login is the whole process's, so callers take turns. */
  static synchronized <T> T use(HsmSettings hsm, Work<T> work) {
    try {
      AuthProvider provider = connect(hsm);
      KeyStore keys = KeyStore.getInstance("PKCS11", provider);
      try {
        logIn(keys, hsm);
        return work.on(new Token(provider, keys));
      } finally {
        provider.logout();
      }
    } catch (GeneralSecurityException
        | IOException
        | ProviderException
        | InvalidParameterException e) {
      throw new SealingKeyException(
          Fault.UNREACHABLE,
          ("The HSM's token in slot %s cannot be used (%s): check the token, hsm-library and"
                  + " hsm-slot. If it is lost, see docs/deploying/hsm.md.")
              .formatted(hsm.slot(), rootCause(e)));
    }
  }

  /** Makes a key that never leaves the token. */
  SecretKey generate(String label) throws GeneralSecurityException {
    KeyGenerator generator = KeyGenerator.getInstance("AES", provider);
    generator.init(KEY_BITS);
    keys.setEntry(label, new KeyStore.SecretKeyEntry(generator.generateKey()), null);
    return find(label).orElseThrow(() -> new ProviderException("it did not keep a new key"));
  }

  Optional<SecretKey> find(String label) throws GeneralSecurityException {
    return keys.getKey(label, null) instanceof SecretKey key ? Optional.of(key) : Optional.empty();
  }

  /** AES-GCM, which the token itself computes. */
  byte[] apply(int mode, SecretKey key, Bytes nonce, Bytes associated, byte[] input)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding", provider);
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce.toArray()));
    cipher.updateAAD(associated.toArray());
    return cipher.doFinal(input);
  }

  private static AuthProvider connect(HsmSettings hsm) {
    Provider unconfigured = Security.getProvider("SunPKCS11");
    if (unconfigured == null) {
      throw new ProviderException("this Java runtime has no PKCS#11 provider");
    }
    String library = hsm.library().toString().replace(File.separatorChar, '/');
    return (AuthProvider) unconfigured.configure(CONFIGURATION.formatted(library, hsm.slot()));
  }

  private static void logIn(KeyStore keys, HsmSettings hsm)
      throws GeneralSecurityException, IOException {
    char[] pin = SavedText.decode(Files.readAllBytes(hsm.pinFile())).strip().toCharArray();
    try {
      keys.load(null, pin);
    } catch (IOException e) {
      if (rootCause(e).contains("CKR_PIN_")) {
        throw new SealingKeyException(
            Fault.INVALID,
            "The HSM's token refuses the PIN in %s (%s): correct it, as a few wrong tries lock a token."
                .formatted(hsm.pinFile(), rootCause(e)));
      }
      throw e;
    } finally {
      Arrays.fill(pin, '\0');
    }
  }

  private static String rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? String.valueOf(failure.getMessage()) : rootCause(cause);
  }
}
