package org.roleseal.settings;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.envelope.Recipient;

/**
 * The PKCS#11 token that locks the sealing key.
 *
 * @param library the token's module, as its maker ships it
 * @param pinFile holds the user's PIN as its one line
 * @param spareKey to which the sealing key is also encrypted, for when the token is lost
 * @param keyLabel of an AES key that the token has already; null if Roleseal is to make its own
 */
public record HsmSettings(
    Path library, int slot, Path pinFile, Recipient spareKey, @Nullable String keyLabel) {
  public static final String PIN_FILE = "hsm-pin-file";

  static @Nullable HsmSettings from(SettingsSource source) {
    // The JDK's configuration of a token has no way to quote these characters.
    Optional<Path> library =
        source.optional(
            "hsm-library",
            "the full path of the token's PKCS#11 library, without \" or $",
            Path::of,
            path -> path.isAbsolute() && path.toString().matches("[^\"$\\p{Cntrl}]+"));
    Optional<Integer> slot =
        source.optional("hsm-slot", "the id of the token's slot", Integer::decode, id -> id >= 0);
    Optional<Path> pinFile = source.optionalFile(PIN_FILE);
    Optional<Recipient> spareKey =
        source.optional(
            "hsm-spare-key",
            "a public key (age1pq1...) from 'roleseal keygen'",
            Recipient::parse,
            Recipient::isPostQuantum);
    Optional<String> label =
        source.matching("hsm-key-label", "up to 128 characters of ASCII", "\\p{Print}{1,128}");
    if (Stream.of(library, slot, pinFile, spareKey, label).allMatch(Optional::isEmpty)) {
      return null;
    }
    return new HsmSettings(
        needed("hsm-library", library),
        needed("hsm-slot", slot),
        needed(PIN_FILE, pinFile),
        needed("hsm-spare-key", spareKey),
        label.orElse(null));
  }

  private static <T> T needed(String name, Optional<T> value) {
    return value.orElseThrow(
        () ->
            new WrongSetting(
                name,
                "is missing: set hsm-library, hsm-slot, hsm-pin-file and hsm-spare-key together,"
                    + " or no hsm- setting at all"));
  }
}
