package org.roleseal.settings;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.util.List;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/**
 * A sealing key as a folder or a backup holds it when there is an HSM. It opens only with a key
 * that stays in the token, or with the spare key.
 *
 * @param label of the token's key
 * @param locked the sealing key under the token's key. It is bound to the spare copy, so each start
 *     shows that the copy is still whole
 * @param spareKey the start and the end of the spare key's public half
 * @param spare the sealing key as an age file for the spare key
 */
public record LockedKey(String label, Bytes nonce, Bytes locked, String spareKey, Bytes spare) {
  private static final int NONCE_LENGTH = 12;

  static LockedKey of(Secret key, HsmSettings hsm) throws IOException {
    var file = new ByteArrayOutputStream();
    Age.encrypt(List.of(hsm.spareKey()), new ByteArrayInputStream(key.reveal()), file);
    var draft =
        new LockedKey(
            hsm.keyLabel() != null ? hsm.keyLabel() : "roleseal-" + Ids.random(),
            Bytes.random(NONCE_LENGTH),
            Bytes.EMPTY,
            hsm.spareKey().abbreviated(),
            Bytes.of(file.toByteArray()));
    LockedKey made = Token.use(hsm, token -> draft.locking(key, token, hsm));
    // Nothing is sealed under a key that a later login does not give back.
    made.unlock(hsm).close();
    return made;
  }

  /** Opens it with one of these spare keys or, if none fits, with the token. */
  public Secret open(@Nullable HsmSettings hsm, List<Identity> spareKeys) throws IOException {
    Optional<Secret> key = spareKeys.isEmpty() ? Optional.empty() : fromSpare(spareKeys);
    if (key.isPresent()) {
      return key.get();
    } else if (hsm == null) {
      throw refusal(
          "The sealing key is locked by an HSM: give that token's hsm- settings, or if it is lost "
              + spareAdvice());
    }
    return unlock(hsm);
  }

  Optional<Secret> fromSpare(List<Identity> spareKeys) throws IOException {
    try (InputStream key = Age.decrypt(spareKeys, spare.stream())) {
      return Optional.of(Secret.owning(key.readAllBytes()));
    } catch (AgeException e) {
      if (e.kind() == AgeException.Kind.NO_MATCH) {
        return Optional.empty();
      }
      throw damaged();
    }
  }

  Secret unlock(HsmSettings hsm) {
    return Token.use(
        hsm,
        token -> {
          SecretKey key = token.find(label).orElseThrow(() -> notOnToken(hsm));
          try {
            return Secret.owning(
                token.apply(Cipher.DECRYPT_MODE, key, nonce, binding(), locked.toArray()));
          } catch (BadPaddingException | ProviderException e) {
            // Tokens differ in how they report a wrong tag.
            throw damaged();
          }
        });
  }

  /** Whether it was made as these settings would make it today. */
  boolean follows(HsmSettings hsm) {
    return spareKey.equals(hsm.spareKey().abbreviated())
        && (hsm.keyLabel() == null || hsm.keyLabel().equals(label));
  }

  boolean isOnToken(HsmSettings hsm) {
    return Token.use(hsm, token -> token.find(label).isPresent());
  }

  private LockedKey locking(Secret secret, Token token, HsmSettings hsm)
      throws GeneralSecurityException {
    SecretKey key = hsm.keyLabel() == null ? token.generate(label) : token.find(label).orElse(null);
    if (key == null || !key.getAlgorithm().equals("AES") || key.getEncoded() != null) {
      throw refusal(
          "The HSM's token has no AES key %s that is kept from being read: see hsm-key-label."
              .formatted(Names.quote(label)));
    }
    byte[] result = token.apply(Cipher.ENCRYPT_MODE, key, nonce, binding(), secret.reveal());
    return new LockedKey(label, nonce, Bytes.of(result), spareKey, spare);
  }

  private Bytes binding() {
    return Label.LOCKED_KEY.hash(Bytes.utf8(spareKey), spare);
  }

  private SealingKeyException notOnToken(HsmSettings hsm) {
    return refusal(
        "The HSM's token in slot %s lacks the key %s, which locks the sealing key: correct hsm-slot, or if that token is lost %s"
            .formatted(hsm.slot(), Names.quote(label), spareAdvice()));
  }

  private String spareAdvice() {
    return "give the secret half of %s as --spare-key to 'roleseal server rotate --sealing-key' or 'restore'."
        .formatted(Names.printable(spareKey));
  }

  private static SealingKeyException damaged() {
    return refusal(
        "The locked sealing key does not open, as it or the token's key was changed: put back"
            + " another copy of its file, or restore a backup.");
  }

  private static SealingKeyException refusal(String sentence) {
    return new SealingKeyException(Fault.INVALID, sentence);
  }
}
