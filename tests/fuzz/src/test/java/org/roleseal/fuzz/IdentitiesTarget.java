package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.SavedText;

/** Each key of an identity file is one of its lines, and no error quotes a secret key. */
public final class IdentitiesTarget {
  private static final String CLASSICAL = Fixture.RECOVERY.reveal();
  private static final String HYBRID = Fixture.HYBRID.reveal();

  private IdentitiesTarget() {}

  static List<byte[]> seeds() {
    return List.of(
        CLASSICAL.getBytes(UTF_8),
        ("# a comment\r\n\r\n" + HYBRID + "\r\n").getBytes(UTF_16),
        ("AGE-PLUGIN-OTHER-1QQ\n" + HYBRID + "\n" + CLASSICAL).getBytes(UTF_8),
        ("-----BEGIN KEY-----\nAAAA\n-----END KEY-----\n" + HYBRID).getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    List<String> lines = SavedText.decode(input).lines().map(String::strip).toList();
    try (Identities identities = Identities.parse(input.clone())) {
      assertThat(identities.keys()).isNotEmpty().map(Identity::reveal).isSubsetOf(lines);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage())
          .doesNotContainIgnoringCase(CLASSICAL.substring(20, 32), HYBRID.substring(20, 32));
    }
  }
}
