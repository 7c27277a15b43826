package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.envelope.AgeException.Kind;

class ArmorTest {
  private final X25519Identity identity = X25519Identity.generate();
  private final byte[] content = Samples.content(100_000);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 46, 47, 48, 49, 49151, 49152, 49153, 98304})
  void roundTrips(int length) throws IOException {
    byte[] bytes = Samples.content(length);
    assertThat(Armor.decoding(Samples.trickle(Samples.armor(bytes), 7)).readAllBytes())
        .isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void savingAsTextSparesArmorAndIsNamedForBinary(String charset) throws IOException {
    byte[] file = Samples.encrypt(identity.recipient(), content);
    for (String ending : List.of("\n", "\r\n")) {
      String text = "\uFEFF \n" + new String(Samples.armor(file), US_ASCII) + "\n";
      assertThat(Samples.decrypt(identity, text.replace("\n", ending).getBytes(charset)))
          .isEqualTo(content);
      byte[] mangled =
          ("\uFEFF" + new String(file, ISO_8859_1)).replace("\n", ending).getBytes(charset);
      Samples.assertFails(Kind.HEADER, "saved as text", () -> Samples.decrypt(identity, mangled));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'(?m)$', ' ', 1",
    "'(?m)$', '\u00a0', 1",
    "'(?m)^', '    ', 2",
    "'(?m)(?<=^\\S{64})$', '\t', 2",
    "'(?m)^(?=-----END)', ' ', 5",
    "'(?<=END AGE ENCRYPTED FILE-----)', ' ', 5"
  })
  void spacesThatAMailProgramAddedAreNamed(String where, String space, int line)
      throws IOException {
    String text = new String(Samples.armor(Samples.content(100)), US_ASCII);
    InputStream mailed = Samples.stream(text.replaceAll(where, space).getBytes(UTF_8));
    Samples.assertFails(
        Kind.ARMOR,
        "Line " + line + " of the armored file has extra spaces",
        () -> Armor.decodeIfArmored(mailed).readAllBytes());
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] text = Samples.armor(Samples.content(100));
    for (int length = 0; length < text.length - 1; length++) {
      InputStream cut = Armor.decoding(Samples.stream(Arrays.copyOf(text, length)));
      Samples.assertFails(Kind.ARMOR, "file", cut::readAllBytes);
    }
  }

  @Test
  void aFailingStreamIsNotTakenForDamage() throws IOException {
    byte[] binary = Samples.encrypt(identity.recipient(), content);
    var failure = new IOException("network");
    for (byte[] file : List.of(binary, Samples.armor(binary))) {
      for (int length : new int[] {0, 10, 100, 175, 5000, file.length - 1, file.length}) {
        InputStream failing = Samples.failing(file, length, failure);
        assertThatThrownBy(() -> Age.decrypt(List.of(identity), failing).readAllBytes())
            .isSameAs(failure);
      }
    }
  }
}
