package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException.Kind;

/**
 * The stanzas of a file and the MAC over them. A header that was read is well formed, but nothing
 * in it is authentic until {@link #verify} has passed.
 */
public final class Header {
  /** It holds a stanza that names 1,000 roles in each of 16 organisations. */
  public static final int MAX_LENGTH = 25 << 20;

  public static final int MAX_STANZAS = 1024;

  static final String MAX_LENGTH_IN_WORDS = (MAX_LENGTH >> 20) + " MiB";
  static final String FORMAT = "age-encryption.org/";
  static final String VERSION_LINE = FORMAT + "v1";
  static final String MAC_MARK = "---";

  /** The mark, a space, 43 characters of base64 and a line feed. */
  static final int MAC_LINE_LENGTH = 48;

  private final List<Stanza> stanzas;
  private final Bytes mac;
  private final Bytes encoded;

  Header(List<Stanza> stanzas, Bytes mac, Bytes encoded) {
    this.stanzas = List.copyOf(stanzas);
    this.mac = mac;
    this.encoded = encoded;
  }

  /** Throws {@link InvalidInputException} rather than make a header that a reader would refuse. */
  public static Header of(List<Stanza> stanzas, FileKey key) {
    if (stanzas.isEmpty() || stanzas.size() > MAX_STANZAS) {
      throw new InvalidInputException(
          "A file needs from 1 to " + MAX_STANZAS + " recipients, not " + stanzas.size() + ".");
    }
    if (stanzas.size() > 1 && hasPassphrase(stanzas)) {
      throw new InvalidInputException("A file with a passphrase can have no other recipient.");
    }
    byte[] text = textBeforeMac(stanzas);
    int covered = text.length - MAC_LINE_LENGTH + MAC_MARK.length();
    Bytes mac = mac(key, text, covered);
    byte[] end = (" " + RawBase64.encode(mac) + "\n").getBytes(US_ASCII);
    System.arraycopy(end, 0, text, covered, end.length);
    return new Header(stanzas, mac, Bytes.of(text));
  }

  /** An array of the header's whole length, filled up to and with the MAC's mark. */
  private static byte[] textBeforeMac(List<Stanza> stanzas) {
    List<byte[]> pieces = new ArrayList<>();
    pieces.add((VERSION_LINE + "\n").getBytes(US_ASCII));
    stanzas.forEach(stanza -> pieces.addAll(StanzaText.pieces(stanza)));
    long length = pieces.stream().mapToLong(piece -> piece.length).sum() + MAC_LINE_LENGTH;
    if (length > MAX_LENGTH) {
      throw new InvalidInputException(
          "The file's header would pass the limit of "
              + MAX_LENGTH_IN_WORDS
              + ": address it to fewer recipients.");
    }
    byte[] text = new byte[(int) length];
    ByteBuffer out = ByteBuffer.wrap(text);
    pieces.forEach(out::put);
    out.put(MAC_MARK.getBytes(US_ASCII));
    return text;
  }

  /** Consumes the header and not a byte more, so that the stream is left at the payload. */
  public static Header read(InputStream in) throws IOException {
    return new HeaderReader(in).read();
  }

  /** Reads a header that is kept apart from its payload. Nothing may follow it. */
  public static Header parse(Bytes encoded) throws AgeException {
    Header header;
    try {
      header = read(encoded.stream());
    } catch (AgeException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (header.encoded.length() != encoded.length()) {
      throw AgeException.malformedHeader("other data follows it");
    }
    // It shares the caller's bytes, so that a long header is held once.
    return new Header(header.stanzas, header.mac, encoded);
  }

  public List<Stanza> stanzas() {
    return stanzas;
  }

  public Bytes encode() {
    return encoded;
  }

  /** Whether the file was encrypted with {@code age --passphrase}, which no key opens. */
  public boolean needsPassphrase() {
    return hasPassphrase(stanzas);
  }

  /** Passes only if a holder of this file key wrote exactly this header. */
  public void verify(FileKey key) throws AgeException {
    int covered = encoded.length() - MAC_LINE_LENGTH + MAC_MARK.length();
    if (!mac(key, encoded.toArray(), covered).equals(mac)) {
      throw AgeException.damaged(Kind.HMAC, "The file's header was changed after it was written");
    }
  }

  /** How an identity tries one stanza of its type. Empty if the stanza is another key's. */
  @FunctionalInterface
  interface Unwrapper {
    Optional<FileKey> unwrap(Stanza stanza) throws AgeException;
  }

  /** The file key from the first stanza of this type that gives one, with the header verified. */
  Optional<FileKey> unwrap(String type, Unwrapper identity) throws AgeException {
    for (Stanza stanza : stanzas) {
      Optional<FileKey> key =
          stanza.type().equals(type) ? identity.unwrap(stanza) : Optional.empty();
      if (key.isPresent()) {
        try {
          verify(key.get());
        } catch (AgeException e) {
          key.get().close();
          throw e;
        }
        return key;
      }
    }
    return Optional.empty();
  }

  static boolean hasPassphrase(List<Stanza> stanzas) {
    return stanzas.stream().anyMatch(stanza -> stanza.type().equals("scrypt"));
  }

  private static Bytes mac(FileKey key, byte[] text, int length) {
    try (Secret macKey = Hkdf.derive(key.secret(), Bytes.EMPTY, Bytes.utf8("header"))) {
      byte[] bytes = macKey.reveal();
      var spec = new SecretKeySpec(bytes, "HmacSHA256");
      Arrays.fill(bytes, (byte) 0);
      Mac hmac = Mac.getInstance(spec.getAlgorithm());
      hmac.init(spec);
      hmac.update(text, 0, length);
      return Bytes.of(hmac.doFinal());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime cannot compute HMAC-SHA-256.", e);
    }
  }
}
