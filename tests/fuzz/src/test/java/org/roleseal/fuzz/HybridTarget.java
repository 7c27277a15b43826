package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fuzz.Fixture.FILE_KEY;
import static org.roleseal.fuzz.Fixture.HYBRID;

import java.util.Base64;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Recipient;

/**
 * The bytes inside a hybrid recipient and a hybrid stanza, behind a right checksum or MAC. A key
 * that is taken can be wrapped to, and a stanza gives the file key that was wrapped, or none.
 */
public final class HybridTarget {
  private static final String PREFIX = "age1pq";
  private static final int KEY = 0;
  private static final int STANZA = 1;

  private HybridTarget() {}

  static List<byte[]> seeds() throws AgeException {
    Stanza stanza = HYBRID.recipient().wrap(FILE_KEY);
    Bytes share = Bytes.of(Base64.getDecoder().decode(stanza.arguments().getFirst()));
    Bytes both = new Encoder().fixed(share).fixed(stanza.body()).finish();
    assertThat(HYBRID.unwrap(header(both))).isPresent();
    return List.of(
        Fixture.choosing(KEY, Bytes.of(Bech32.decode(PREFIX, HYBRID.recipient().toString()))),
        Fixture.choosing(STANZA, both));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (Fixture.choice(input, 2) == KEY) {
      key(Bech32.encode(PREFIX, Fixture.rest(input).toArray()));
    } else if (Fixture.rest(input).length() > FileKey.WRAPPED_LENGTH) {
      stanza(header(Fixture.rest(input)));
    }
  }

  private static void key(String text) {
    Recipient recipient;
    try {
      recipient = Recipient.parse(text);
    } catch (InvalidInputException e) {
      return;
    }
    assertThat(recipient).hasToString(text);
    assertThat(recipient.wrap(FILE_KEY).body().length()).isEqualTo(FileKey.WRAPPED_LENGTH);
  }

  private static void stanza(Header header) {
    try {
      HYBRID
          .unwrap(header)
          .ifPresent(
              key -> assertThat(key.secret().reveal()).isEqualTo(FILE_KEY.secret().reveal()));
    } catch (AgeException e) {
      // The MAC is right, so it could fail only if the stanza had given another key.
      assertThat(e.kind()).isEqualTo(AgeException.Kind.HEADER);
    }
  }

  /** The last bytes are the stanza's body, and all before them its share. */
  private static Header header(Bytes both) {
    byte[] bytes = both.toArray();
    int split = bytes.length - FileKey.WRAPPED_LENGTH;
    String share =
        Base64.getEncoder().withoutPadding().encodeToString(Bytes.of(bytes, 0, split).toArray());
    var stanza = new Stanza("mlkem768x25519", List.of(share), Bytes.of(bytes, split, bytes.length));
    return Header.of(List.of(stanza), FILE_KEY);
  }
}
