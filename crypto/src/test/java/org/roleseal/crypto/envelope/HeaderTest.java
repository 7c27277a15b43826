package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException.Kind;

class HeaderTest {
  private final FileKey key = FileKey.random();

  private static Stanza stanza(int bodyLength) {
    return new Stanza("test", List.of("a", "b"), Bytes.of(Samples.content(bodyLength)));
  }

  @Test
  void readingStopsExactlyAtThePayload() throws IOException {
    for (int length = 0; length < 150; length++) {
      Header written = Header.of(List.of(stanza(length)), key);
      byte[] encoded = written.encode().toArray();
      for (int most : new int[] {1, 7, 1000}) {
        InputStream in = Samples.trickle(Arrays.copyOf(encoded, encoded.length + 100), most);
        Header read = Header.read(in);
        read.verify(key);
        assertThat(read.stanzas()).isEqualTo(written.stanzas());
        assertThat(in.readAllBytes()).hasSize(100);
      }
    }
  }

  @Test
  void everyTruncationAndAnyTrailingByteIsRefused() {
    byte[] encoded = Header.of(List.of(stanza(100)), key).encode().toArray();
    for (int length = 1; length < encoded.length; length++) {
      Bytes cut = Bytes.of(encoded, 0, length);
      Samples.assertFails(Kind.HEADER, "cut short", () -> Header.parse(cut));
    }
    Bytes longer = Bytes.of(Arrays.copyOf(encoded, encoded.length + 1));
    Samples.assertFails(Kind.HEADER, "follows", () -> Header.parse(longer));
  }

  @Test
  void everyFlippedBitIsNoticed() {
    byte[] encoded = Header.of(List.of(stanza(50)), key).encode().toArray();
    for (int bit = 0; bit < encoded.length * 8; bit++) {
      byte[] changed = encoded.clone();
      changed[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> Header.parse(Bytes.of(changed)).verify(key))
          .isInstanceOf(AgeException.class);
    }
  }

  @Test
  void writerAndReaderShareTheLengthLimit() throws IOException {
    int room = Header.MAX_LENGTH - padded(1).encode().length() + 1;
    Bytes longest = padded(room).encode();
    assertThat(Header.parse(longest).encode().length()).isEqualTo(Header.MAX_LENGTH);
    assertThatThrownBy(() -> padded(room + 1)).isInstanceOf(InvalidInputException.class);
    Samples.assertFails(Kind.HEADER, "25 MiB", () -> Header.parse(edit(longest, "-> x", "-> xx")));
  }

  @Test
  void writerAndReaderShareTheLimitsOnStanzasAndArguments() throws IOException {
    Bytes most = Header.of(Collections.nCopies(Header.MAX_STANZAS, stanza(0)), key).encode();
    assertThat(Header.parse(most).stanzas()).hasSize(Header.MAX_STANZAS);
    assertThatThrownBy(() -> Header.of(Collections.nCopies(Header.MAX_STANZAS + 1, stanza(0)), key))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Header.of(List.of(), key)).isInstanceOf(InvalidInputException.class);
    Samples.assertFails(
        Kind.HEADER, "stanzas", () -> Header.parse(edit(most, "---", "-> x\n\n---")));

    var wordy = new Stanza("test", Collections.nCopies(Stanza.MAX_ARGUMENTS, "a"), Bytes.EMPTY);
    Bytes encoded = Header.of(List.of(wordy), key).encode();
    assertThat(Header.parse(encoded).stanzas()).containsExactly(wordy);
    Samples.assertFails(Kind.HEADER, "too many", () -> Header.parse(edit(encoded, "-> ", "-> x ")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b", "a\n", "é"})
  void anArgumentCannotBreakItsLine(String argument) {
    assertThatThrownBy(() -> new Stanza("test", List.of(argument), Bytes.EMPTY))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aPassphraseFileIsNamedAsSuchAndCannotBeMixed() {
    Bytes encoded = Header.of(List.of(new Stanza("scrypt", List.of(), Bytes.EMPTY)), key).encode();
    Samples.assertFails(
        Kind.NO_MATCH,
        "passphrase",
        () -> Samples.decrypt(X25519Identity.generate(), encoded.toArray()));
    Samples.assertFails(
        Kind.HEADER, "mixes", () -> Header.parse(edit(encoded, "---", "-> x\n\n---")));
  }

  @Test
  void otherFilesAreNamedAsSuch() {
    Samples.assertFails(Kind.HEADER, "not an age file", () -> Header.parse(Bytes.utf8("%PDF-1.7")));
    Samples.assertFails(
        Kind.HEADER, "version", () -> Header.parse(Bytes.utf8("age-encryption.org/v2\n")));
  }

  private Header padded(int typeLength) {
    return Header.of(
        List.of(stanza(18 << 20), new Stanza("x".repeat(typeLength), List.of(), Bytes.EMPTY)), key);
  }

  private static Bytes edit(Bytes header, String from, String to) {
    return Bytes.utf8(new String(header.toArray(), US_ASCII).replace(from, to));
  }
}
