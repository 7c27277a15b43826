package org.roleseal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.crypto.signing.SealingKey;

/**
 * The file of a sealing key, which holds it in base64 or as a {@link LockedKey} in JSON. A refusal
 * is a {@link SealingKeyException}.
 */
public record SealingKeyFile(Path path) {
  public static SealingKeyFile of(Settings settings) {
    return new SealingKeyFile(settings.sealingKeyFile());
  }

  /** The key, but only if it is kept as the settings say. No setting is silently without effect. */
  public Secret read(@Nullable HsmSettings hsm) {
    LockedKey locked = locked().orElse(null);
    if (locked == null && hsm == null) {
      return plain();
    } else if (locked == null) {
      throw invalid(
          ("The sealing key in %s is in the clear, though the settings name an HSM: run 'roleseal"
                  + " server rotate --sealing-key' to move to it, or remove the hsm- settings.")
              .formatted(path));
    } else if (hsm == null) {
      throw invalid(
          ("The sealing key in %s is locked by an HSM: put back the hsm- settings. If the token is"
                  + " lost, see docs/deploying/hsm.md.")
              .formatted(path));
    } else if (!locked.follows(hsm)) {
      throw invalid(
          "The sealing key was locked under another hsm-spare-key or hsm-key-label: run 'roleseal"
              + " server rotate --sealing-key' to put the change into effect.");
    }
    return locked.unlock(hsm);
  }

  /** The key in whichever form it has. If spare keys are given, one of them must open it. */
  public Secret readToReplace(@Nullable HsmSettings hsm, List<Identity> spareKeys)
      throws IOException {
    LockedKey locked = locked().orElse(null);
    if (locked == null) {
      return plain();
    } else if (spareKeys.isEmpty()) {
      return locked.open(hsm, spareKeys);
    }
    return locked
        .fromSpare(spareKeys)
        .orElseThrow(
            () ->
                new SealingKeyException(
                    Fault.NOT_ALLOWED,
                    "That is not the spare key of %s: give the secret half of %s."
                        .formatted(path, locked.spareKey())));
  }

  /** Whether it has the form that these settings ask for, and their token has its key. */
  public boolean suits(@Nullable HsmSettings hsm) {
    return locked()
        .map(locked -> hsm != null && locked.follows(hsm) && locked.isOnToken(hsm))
        .orElse(hsm == null);
  }

  /** Empty if the key is in the clear. */
  public Optional<LockedKey> locked() {
    try {
      String text = SavedText.decode(Files.readAllBytes(path)).strip();
      return text.startsWith("{")
          ? Optional.of(Json.read(text.getBytes(UTF_8), LockedKey.class))
          : Optional.empty();
    } catch (IOException | InvalidInputException e) {
      throw invalid(
          "The sealing key in %s is damaged or cannot be read: put back another copy of that file."
              .formatted(path));
    }
  }

  /**
   * Replaces the file whole with a new key, which with an HSM is never on the disk in the clear.
   */
  public Secret writeNew(@Nullable HsmSettings hsm) throws IOException {
    Secret key = Secret.random(SealingKey.LENGTH);
    Secret content = hsm == null ? contentOf(key) : contentOf(LockedKey.of(key, hsm));
    Path draft = Files.createTempFile(path.resolveSibling("."), "draft", null);
    Files.write(draft, content.reveal(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    return key;
  }

  public static Secret contentOf(Secret key) {
    return Secret.owning((Base64.getEncoder().encodeToString(key.reveal()) + "\n").getBytes(UTF_8));
  }

  public static Secret contentOf(LockedKey key) {
    return Secret.owning(Json.write(key));
  }

  private Secret plain() {
    try {
      return KeyFile.read("sealing-key-file", path, SealingKeyFile::checked);
    } catch (IllegalStateException e) {
      throw invalid(e.getMessage() + ".");
    }
  }

  private static Secret checked(Secret key) {
    if (key.length() != SealingKey.LENGTH) {
      throw new InvalidInputException("A sealing key has another length.");
    }
    return key;
  }

  private static SealingKeyException invalid(String sentence) {
    return new SealingKeyException(Fault.INVALID, sentence);
  }
}
