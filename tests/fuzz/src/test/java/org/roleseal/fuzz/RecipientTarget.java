package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.RoleRecipient;

/** A recipient prints as it was written, and no error quotes a secret key. */
public final class RecipientTarget {
  private static final String SECRET = Fixture.RECOVERY.reveal();
  private static final String ROLES = "age1roleseal";

  private RecipientTarget() {}

  static List<byte[]> seeds() {
    String roles =
        new RoleRecipient(
                new Policy(
                    Map.of(
                        Fixture.HOME, Set.of(Fixture.SURGEON, Fixture.NURSE),
                        Fixture.PARTNER, Set.of(Fixture.HEAD))))
            .toString();
    return List.of(
        Bech32.decode(ROLES, roles),
        roles.getBytes(UTF_8),
        Fixture.RECOVERY.recipient().toString().getBytes(UTF_8),
        Fixture.HYBRID.recipient().toString().getBytes(UTF_8),
        SECRET.getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = SavedText.decode(input).strip();
    // With a right checksum, which changes at random would not find.
    String wrapped = Bech32.encode(ROLES, input);
    assertThat(Bech32.decode(ROLES, wrapped)).isEqualTo(input);
    check(() -> RoleRecipient.parse(wrapped).toString(), wrapped::equals);
    check(
        () -> RoleRecipient.parse(text).toString(),
        again -> text.equals(again) || text.equals(again.toUpperCase(Locale.ROOT)));
    check(() -> Recipient.parse(text).toString(), text::equals);
  }

  private static void check(Supplier<String> reprint, Predicate<String> asWritten) {
    try {
      assertThat(reprint.get()).matches(asWritten);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).doesNotContainIgnoringCase(SECRET.substring(20, 32));
    }
  }
}
