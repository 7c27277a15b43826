package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.AgeException.Kind;

class IdentitiesTest {
  private static final String PLUGIN = "AGE-PLUGIN-YUBIKEY-1QQQQQQ";
  private static final byte[] CONTENT = Samples.content(5);

  private final Identity hybrid = HybridIdentity.generate();
  private final Identity classical = X25519Identity.generate();

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLUGIN,
        "AGE-SECRET-KEY-FUTURE-1QQQQQQ",
        "-----BEGIN OPENSSH PRIVATE KEY-----\nAAAA\nBBBB\n-----END OPENSSH PRIVATE KEY-----"
      })
  void aKeyOfAnUnknownKindDoesNotStopTheOthers(String unknown) throws IOException {
    Identities inOneFile = parse(hybrid.reveal() + "\n" + unknown + "\n" + classical.reveal());
    Identities inThree = parse(unknown, hybrid.reveal(), classical.reveal());
    for (Identity each : List.of(hybrid, classical)) {
      byte[] file = Samples.encrypt(each.recipient(), CONTENT);
      assertThat(inOneFile.decrypt(Samples.stream(file))).hasBinaryContent(CONTENT);
      assertThat(inThree.decrypt(Samples.stream(file))).hasBinaryContent(CONTENT);
    }
  }

  @Test
  void whenNothingOpensTheKeyThatWasPassedOverIsNamedByItsLine() throws IOException {
    byte[] file = Samples.encrypt(hybrid.recipient(), CONTENT);
    Samples.assertFails(
        Kind.NO_MATCH,
        "Line 2",
        () -> parse(classical.reveal() + "\n" + PLUGIN).decrypt(Samples.stream(file)));
    assertThatThrownBy(() -> parse("# only this\n\n" + PLUGIN))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Line 3", "age --decrypt")
        .hasMessageNotContaining("QQQQ");
  }

  @Test
  void aMistypedKeyOfAKnownKindIsAnErrorEvenBesideAGoodOne() {
    String key = hybrid.reveal();
    assertThatThrownBy(() -> parse(classical.reveal() + "\n" + key.substring(0, key.length() - 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Line 2", "mistyped")
        .hasMessageNotContaining(key.substring(25, 35));
  }

  @Test
  void theNumberOfKeysIsLimited() {
    String line = hybrid.reveal() + "\n";
    assertThat(parse(line.repeat(Identities.MAX_KEYS)).keys()).hasSize(Identities.MAX_KEYS);
    assertThatThrownBy(() -> parse(line.repeat(Identities.MAX_KEYS), line))
        .hasMessageContaining("more than 1024");
  }

  @Test
  void closingWipesEveryKey() {
    Identities identities = parse(hybrid.reveal(), classical.reveal());
    identities.close();
    assertThat(identities.keys())
        .hasSize(2)
        .allSatisfy(
            key -> assertThatThrownBy(key::reveal).isInstanceOf(IllegalStateException.class));
  }

  private static Identities parse(String... files) {
    return Identities.parse(
        Stream.of(files).map(file -> Secret.owning(file.getBytes(UTF_8))).toList());
  }
}
