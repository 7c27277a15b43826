package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** Rules of the age format that a round trip through our own code would not show. */
class StrictnessTest {
  /** Made by age-keygen. */
  private static final String RECIPIENT =
      "age1awp5yjzk275z006y9res6uk0cguyu76fzq5x967zd3h3r9f40d0q8pe3u7";

  private final FileKey key = FileKey.random();

  @Test
  void aRecipientHasStockAgesChecksum() {
    assertThat(X25519Recipient.parse(RECIPIENT))
        .hasToString(RECIPIENT)
        .isNotEqualTo(X25519Identity.generate().recipient());
  }

  @Test
  void aRecipientWithASpareBitSetIsRefusedDespiteItsChecksum() {
    assertThatThrownBy(
            () ->
                X25519Recipient.parse(
                    "age1awp5yjzk275z006y9res6uk0cguyu76fzq5x967zd3h3r9f40d0ge4aazr"))
        .hasMessageContaining("mistyped");
  }

  @Test
  void anIdentityGivesNoKeyForAHeaderUnderAnotherKeysMac() throws IOException {
    X25519Identity identity = X25519Identity.generate();
    Header header = Header.of(List.of(identity.recipient().wrap(key)), FileKey.random());

    assertThatThrownBy(() -> identity.unwrap(header)).isInstanceOf(AgeException.class);
  }

  @Test
  void aHeaderShowsWhetherItHasAStanzaForARecoveryKey() {
    Stanza other = new Stanza("other", List.of(), Bytes.EMPTY);

    assertThat(Recipient.parse(RECIPIENT).hasKindIn(Header.of(List.of(other), key))).isFalse();
    assertThat(
            Recipient.parse(RECIPIENT)
                .hasKindIn(
                    Header.of(List.of(other, X25519Recipient.parse(RECIPIENT).wrap(key)), key)))
        .isTrue();
  }

  @Test
  void theLastChunksNonceEndsInOne() throws IOException {
    Bytes nonce = Bytes.random(Payload.NONCE_LENGTH);
    byte[] sealed = seal(nonce, new byte[1]);
    byte[] last = new byte[Aead.NONCE_LENGTH];
    last[Aead.NONCE_LENGTH - 1] = 1;
    Aead cipher = new Aead(Hkdf.derive(key.secret(), nonce, Bytes.utf8("payload")));

    assertThat(cipher.open(last, Span.from(sealed, Payload.NONCE_LENGTH), Span.of(new byte[1])))
        .isTrue();
  }

  /** It is how a resumed download is held to its writer's signature. */
  @Test
  void sealingChunksAgainGivesThePayloadsDigest() throws IOException {
    Bytes nonce = Bytes.random(Payload.NONCE_LENGTH);
    byte[] content = Samples.content(Payload.CHUNK_LENGTH + 1);
    byte[] sealed = seal(nonce, content);
    PayloadDigest signed = new PayloadDigest();
    signed.update(sealed, Payload.NONCE_LENGTH, sealed.length - Payload.NONCE_LENGTH);

    Chunks chunks = new Chunks(key, nonce, content.length);
    PayloadDigest again = new PayloadDigest();
    chunks.digest(0, content, again);
    chunks.digest(1, new byte[] {content[Payload.CHUNK_LENGTH]}, again);

    assertThat(again.root()).isEqualTo(signed.root());
    assertThat(List.of(chunks.offset(1), chunks.offset(2)))
        .containsExactly(sealed.length - 17L, (long) sealed.length);
  }

  @Test
  void theLastLineOfArmorHasOneSpelling() throws IOException {
    assertThat(Armor.decoding(armor("QQ==", 1024)).readAllBytes()).containsExactly('A');
    assertThatThrownBy(() -> Armor.decoding(armor("QR==", 0)).readAllBytes())
        .isInstanceOf(AgeException.class);
    assertThatThrownBy(() -> Armor.decoding(armor("QQ==", 1025)).readAllBytes())
        .isInstanceOf(AgeException.class);
  }

  @Test
  void aFileKeyHasItsLength() {
    assertThat(FileKey.of(Secret.random(FileKey.LENGTH)).secret().length())
        .isEqualTo(FileKey.LENGTH);
    assertThatThrownBy(() -> FileKey.of(Secret.random(FileKey.LENGTH - 1)))
        .hasMessageContaining("16 bytes");
  }

  private static InputStream armor(String line, int spacesBefore) {
    return Samples.stream(
        Bytes.utf8(" ".repeat(spacesBefore) + Armor.BEGIN + "\n" + line + "\n" + Armor.END + "\n")
            .toArray());
  }

  private byte[] seal(Bytes nonce, byte[] content) throws IOException {
    var sealed = new ByteArrayOutputStream();
    Payload.seal(key, nonce, Samples.stream(content), sealed);
    return sealed.toByteArray();
  }
}
