package org.roleseal.crypto.signing;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.support.Memo;

/**
 * What an authority has signed. It carries the signing key, whose hash is the organisation's id, so
 * whoever knows that id can check it.
 */
public record Statement(Label label, OrganisationId signer, Bytes body) {
  private static final int VERSION = 1;

  /** Long enough for a certificate, which comes with every file of its writer. */
  private static final int LONGEST_KEPT = 1024;

  /**
   * Caches verified statements. The key is the label and all the bytes, so only an identical
   * statement matches.
   */
  private static final Memo<Bytes, Statement> VERIFIED = new Memo<>(512);

  public static Bytes sign(SigningKey authority, Label label, Encoder body) {
    return sign(authority, label, VERSION, body);
  }

  public static Bytes sign(SigningKey authority, Label label, int version, Encoder body) {
    Bytes versioned = new Encoder().number(version).fixed(body.finish()).finish();
    return new Encoder()
        .fixed(authority.verifyingKey().value())
        .bytes(versioned)
        .fixed(authority.sign(label, versioned))
        .finish();
  }

  /** Checks the signature, and leaves it to the caller to decide whether to trust the signer. */
  public static Statement open(Label label, Bytes signed) {
    return signed.length() > LONGEST_KEPT
        ? verify(label, signed)
        : VERIFIED.get(label.over(signed), () -> verify(label, signed));
  }

  private static Statement verify(Label label, Bytes signed) {
    return Decoder.whole(
        signed,
        label.subject(),
        in -> {
          VerifyingKey key = VerifyingKey.read(in);
          Bytes body = in.bytes();
          key.verify(in.fixed(VerifyingKey.SIGNATURE_LENGTH), label, body);
          return new Statement(label, OrganisationId.ofSigningKey(key.value()), body);
        });
  }

  public Statement from(OrganisationId expected) {
    if (!signer.equals(expected)) {
      throw new DamagedException(
          "The " + label.subject() + " is forged: another organisation signed it.");
    }
    return this;
  }

  public <T> T read(Function<Decoder, T> fields) {
    return read(VERSION, (in, _) -> fields.apply(in));
  }

  /** Reads a body of any version up to the latest. The function is told which it is. */
  public <T> T read(int latest, BiFunction<Decoder, Integer, T> fields) {
    return Decoder.whole(body, label.subject(), in -> fields.apply(in, in.version(latest)));
  }
}
