package org.roleseal.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.function.Function;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.SavedText;

/** A file that holds one key in base64. */
public final class KeyFile {
  private KeyFile() {}

  public static <K> K read(String setting, Path file, Function<Secret, K> decode) {
    try {
      return decode.apply(
          Secret.owning(
              Base64.getDecoder().decode(SavedText.decode(Files.readAllBytes(file)).strip())));
    } catch (IOException | IllegalArgumentException | InvalidInputException | DamagedException e) {
      // Without the cause, whose message could quote the key.
      throw new IllegalStateException(
          "The setting " + setting + " must name a readable file with 32 bytes in base64: " + file);
    }
  }

  public static IllegalStateException wrongSealingKey(Settings settings) {
    return new IllegalStateException(
        "The key in "
            + settings.sealingKeyFile()
            + " does not open this database: put back the sealing key that it was made with.");
  }
}
