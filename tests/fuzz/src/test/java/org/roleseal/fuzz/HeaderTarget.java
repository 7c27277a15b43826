package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Header;

/** A header has one spelling, is read to its last byte and no further, and cannot be forged. */
public final class HeaderTarget {
  private static final List<Header> GENUINE =
      Stream.of(
              List.of(stanza("X25519", 32, "c2hhcmU")),
              List.of(stanza("scrypt", 0, "salt", "18")),
              List.of(stanza("roleseal", 48), stanza("!", 97, "~", "-->"), stanza("a", 47)))
          .map(stanzas -> Header.of(stanzas, Fixture.FILE_KEY))
          .toList();

  private HeaderTarget() {}

  static List<byte[]> seeds() {
    return GENUINE.stream().map(header -> header.encode().toArray()).toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    var in = new ByteArrayInputStream(input);
    Header header;
    try {
      header = Header.read(in);
    } catch (AgeException e) {
      assertThat(e.kind()).isEqualTo(AgeException.Kind.HEADER);
      return;
    }
    byte[] read = Arrays.copyOf(input, input.length - in.available());
    assertThat(header.encode().toArray()).isEqualTo(read);
    Header again = Header.of(header.stanzas(), Fixture.FILE_KEY);
    assertThat(withoutMac(again)).isEqualTo(withoutMac(header));
    assertThat(verifies(header))
        .isEqualTo(GENUINE.stream().anyMatch(one -> one.encode().equals(header.encode())));
  }

  private static boolean verifies(Header header) {
    try {
      header.verify(Fixture.FILE_KEY);
      return true;
    } catch (AgeException e) {
      return false;
    }
  }

  private static String withoutMac(Header header) {
    String text = new String(header.encode().toArray(), ISO_8859_1);
    return text.substring(0, text.lastIndexOf(' '));
  }

  private static Stanza stanza(String type, int length, String... arguments) {
    return new Stanza(type, List.of(arguments), Bytes.of(Fixture.content(length, length)));
  }
}
