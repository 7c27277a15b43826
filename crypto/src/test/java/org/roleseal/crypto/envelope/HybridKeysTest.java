package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException.Kind;

class HybridKeysTest {
  private final HybridIdentity identity = HybridIdentity.generate();
  private final Recipient recipient = identity.recipient();
  private final FileKey key = FileKey.random();

  @Test
  void keysAreReadAsTheyArePrinted() {
    assertThat(recipient.toString()).startsWith("age1pq1").hasSize(1959);
    assertThat(Recipient.parse(" " + recipient + "\r\n"))
        .isEqualTo(recipient)
        .isNotEqualTo(HybridIdentity.generate().recipient());
    assertThat(Identity.parse(identity.reveal()).recipient()).isEqualTo(recipient);
    assertThat(recipient.abbreviated())
        .isEqualTo(
            recipient.toString().substring(0, 30) + "..." + recipient.toString().substring(1929));
  }

  @Test
  void aSecretKeyNeverPrintsAndIsWiped() {
    String secret = identity.reveal();
    assertThat(identity).hasToString("HybridIdentity[redacted]");
    assertThatThrownBy(() -> Recipient.parse(secret))
        .hasMessageContaining("is a secret key")
        .hasMessageNotContaining(secret.substring(25, 35));
    identity.close();
    assertThatThrownBy(identity::reveal).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void eachWrappingIsFreshAndOpensOnlyForItsIdentity() throws IOException {
    Stanza stanza = recipient.wrap(key);
    assertThat(recipient.wrap(key).arguments()).isNotEqualTo(stanza.arguments());
    Header header = Header.of(List.of(stanza), key);
    assertThat(identity.unwrap(header).orElseThrow().secret().reveal())
        .isEqualTo(key.secret().reveal());
    assertThat(HybridIdentity.generate().unwrap(header)).isEmpty();
    assertThat(X25519Identity.generate().unwrap(header)).isEmpty();
    Samples.assertFails(
        Kind.HMAC, "changed", () -> identity.unwrap(Header.of(List.of(stanza), FileKey.random())));
  }

  @Test
  void aKeyOfAWrongLengthOutOfRangeOrOfLowOrderIsRefused() {
    byte[] good = Bech32.decode("age1pq", recipient.toString());
    byte[] outOfRange = good.clone();
    Arrays.fill(outOfRange, 0, 3, (byte) 0xff);
    byte[] lowOrder = good.clone();
    Arrays.fill(lowOrder, 1184, 1216, (byte) 0);
    for (byte[] bad :
        List.of(
            outOfRange,
            lowOrder,
            new byte[0],
            Arrays.copyOf(good, 1215),
            Arrays.copyOf(good, 1217))) {
      assertThatThrownBy(() -> Recipient.parse(Bech32.encode("age1pq", bad)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("not a usable");
    }
    assertThatThrownBy(() -> Recipient.parse(recipient.toString().substring(0, 1024)))
        .hasMessageContaining("incomplete");
    assertThatThrownBy(() -> Identity.parse(Bech32.encode("AGE-SECRET-KEY-PQ-", new byte[31])))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aShareOfLowOrderIsAMalformedHeader() throws IOException {
    Stanza good = recipient.wrap(key);
    byte[] share = RawBase64.decode(good.arguments().getFirst()).toArray();
    Arrays.fill(share, 1088, 1120, (byte) 0);
    var bad = new Stanza(good.type(), List.of(RawBase64.encode(Bytes.of(share))), good.body());
    Samples.assertFails(
        Kind.HEADER, "low order", () -> identity.unwrap(Header.of(List.of(bad), key)));
  }

  @Test
  void aPublicKeyOfAnotherKindIsNamedAsSuch() {
    for (String other :
        List.of(
            Bech32.encode("age1tag", new byte[33]),
            Bech32.encode("age1tagpq", new byte[1249]),
            Bech32.encode("age1yubikey", new byte[33]),
            "ssh-ed25519 AAAA")) {
      assertThatThrownBy(() -> Recipient.parse(other)).hasMessageContaining("not supported");
    }
  }

  @Test
  void hybridAndClassicalKeysAreNotMixedAndNothingIsWritten() {
    Recipient classical = X25519Identity.generate().recipient();
    var file = new ByteArrayOutputStream();
    assertThatThrownBy(
            () -> Age.encrypt(List.of(recipient, classical), Samples.stream(new byte[1]), file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("would undo");
    assertThat(file.size()).isZero();
  }

  @Test
  void aHeaderShowsWhichKindsOfKeyItIsSealedTo() {
    Recipient classical = X25519Identity.generate().recipient();
    Header hybrid = Age.header(List.of(HybridIdentity.generate().recipient()), key);
    assertThat(recipient.hasKindIn(hybrid)).isTrue();
    assertThat(classical.hasKindIn(hybrid)).isFalse();
    assertThat(recipient.hasKindIn(Age.header(List.of(classical), key))).isFalse();
  }
}
