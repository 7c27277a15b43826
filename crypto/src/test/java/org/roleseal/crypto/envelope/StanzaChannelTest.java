package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;

class StanzaChannelTest {
  private static final Stanza STANZA = new Stanza("type", List.of("~!"), Bytes.utf8("body"));

  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

  @Test
  void theOtherSideMaySendJustItsAllowance() throws IOException {
    new StanzaChannel(InputStream.nullInputStream(), new BufferedOutputStream(sent), 0)
        .write(STANZA);

    assertThat(reading(sent.toByteArray(), sent.size()).read()).isEqualTo(STANZA);
    assertThatThrownBy(reading(sent.toByteArray(), sent.size() - 1)::read)
        .hasMessageContaining("too long");
  }

  @Test
  void anEndIsToldFromWhatIsNoStanza() {
    assertThatThrownBy(reading(new byte[0], 99)::read).isInstanceOf(EOFException.class);
    assertThatThrownBy(reading(new byte[] {0, '\n'}, 99)::read)
        .hasMessageContaining("does not begin a stanza");
  }

  private StanzaChannel reading(byte[] input, int allowance) {
    return new StanzaChannel(Samples.stream(input), sent, allowance);
  }
}
