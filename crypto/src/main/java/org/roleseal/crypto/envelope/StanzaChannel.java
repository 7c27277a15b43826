package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.roleseal.crypto.Stanza;

/** Stanzas in both directions with no header around them, as age and its plugins exchange them. */
public final class StanzaChannel {
  private final InputStream in;
  private final OutputStream out;
  private int allowance;

  /** The other side may send {@code maxLength} bytes in all. */
  public StanzaChannel(InputStream in, OutputStream out, int maxLength) {
    this.in = new BufferedInputStream(in);
    this.out = out;
    this.allowance = maxLength;
  }

  /**
   * Waits for the next stanza.
   *
   * @throws EOFException if the other side has gone
   * @throws AgeException if what it sent is not a stanza, or is too much
   */
  public Stanza read() throws IOException {
    String first = line();
    if (!first.startsWith(StanzaText.PREFIX)) {
      throw AgeException.malformedHeader("a line does not begin a stanza");
    }
    return StanzaText.parse(first, this::line);
  }

  public void write(Stanza stanza) throws IOException {
    for (byte[] piece : StanzaText.pieces(stanza)) {
      out.write(piece);
    }
    out.flush();
  }

  private String line() throws IOException {
    var line = new ByteArrayOutputStream();
    while (allowance > 0) {
      allowance--;
      int next = in.read();
      if (next < 0) {
        throw new EOFException("The input ended before the exchange did.");
      } else if (next == '\n') {
        return line.toString(ISO_8859_1);
      }
      line.write(next);
    }
    throw AgeException.malformedHeader("it is too long");
  }
}
