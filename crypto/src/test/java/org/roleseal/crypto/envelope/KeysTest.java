package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;

class KeysTest {
  private final X25519Identity identity = X25519Identity.generate();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsIdentityFilesAsPeopleSaveThem(String charset) throws IOException {
    var second = X25519Identity.generate();
    String file = "\uFEFF# Zoë's keys\r\n\r\n  " + identity.reveal() + " \r\n" + second.reveal();
    List<Identity> read = Identities.parse(file.getBytes(charset)).keys();
    assertThat(read)
        .extracting(Identity::recipient)
        .containsExactly(identity.recipient(), second.recipient());
    byte[] sealed = Samples.encrypt(second.recipient(), Samples.content(5));
    assertThat(Age.decrypt(read, Samples.stream(sealed)).readAllBytes())
        .isEqualTo(Samples.content(5));
  }

  @Test
  void aMistypedKeyIsReportedByLineAndNeverQuoted() {
    String key = identity.reveal();
    for (int i = 0; i < key.length(); i++) {
      String typo = key.substring(0, i) + (key.charAt(i) == 'Q' ? 'P' : 'Q') + key.substring(i + 1);
      assertThatThrownBy(() -> Identities.parse(("# key\n" + typo).getBytes(UTF_8)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("Line 2")
          .hasMessageNotContainingAny(key.substring(20, 30), key.substring(50, 60));
    }
  }

  @Test
  void theWrongKindOfKeyIsNamed() {
    assertThatThrownBy(() -> Recipient.parse(identity.reveal()))
        .hasMessageContaining("is a secret key");
    assertThatThrownBy(() -> Identity.parse(identity.recipient().toString()))
        .hasMessageContaining("is a public key");
    assertThatThrownBy(() -> Identities.parse(new byte[0])).hasMessageContaining("no key");
    for (byte[] point : List.of(new byte[32], Samples.content(31))) {
      assertThatThrownBy(() -> Recipient.parse(Bech32.encode("age", point)))
          .hasMessageContaining("not a usable");
    }
  }

  @Test
  void bech32HasNoLengthLimitAndOneCase() {
    for (int length : new int[] {0, 1, 2, 3, 4, 5, 2000}) {
      byte[] data = Samples.content(length);
      assertThat(Bech32.decode("age1x", Bech32.encode("age1x", data))).isEqualTo(data);
    }
    String mixed = "age" + identity.recipient().toString().substring(3).toUpperCase(Locale.ROOT);
    assertThatThrownBy(() -> Bech32.decode("age", mixed)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aFileKeyUnwrapsOnlyUnderItsWrappingKey() {
    var key = FileKey.random();
    var wrapping = Secret.random(32);
    Bytes wrapped = key.wrap(wrapping);
    assertThat(FileKey.unwrap(wrapped, wrapping).orElseThrow().secret().reveal())
        .isEqualTo(key.secret().reveal());
    assertThat(FileKey.unwrap(wrapped, Secret.random(32))).isEmpty();
    assertThat(FileKey.unwrap(Bytes.random(33), wrapping)).isEmpty();
    key.close();
    assertThatThrownBy(() -> key.wrap(wrapping)).isInstanceOf(IllegalStateException.class);
  }
}
