package org.roleseal.crypto.signing;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;

/**
 * What one zone signs of a call to the other. It names the body by length and digest, so that
 * nothing of a stranger's is read.
 */
public record ZoneRequest(String call, Instant sent, String nonce, long length, Bytes digest) {
  private static final int VERSION = 1;

  public static ZoneRequest of(String call, Bytes body, Instant now) {
    return new ZoneRequest(call, now, Ids.random(), body.length(), Label.ZONE_BODY.hash(body));
  }

  /** Checks the signature. The caller decides whether the request is in time, and new. */
  public static ZoneRequest verify(Bytes signed, VerifyingKey sender) {
    return Decoder.whole(
        signed,
        Label.ZONE_REQUEST.subject(),
        in -> {
          in.version(VERSION);
          var request =
              new ZoneRequest(
                  in.text(), in.time(), Ids.read(in), in.number(), in.fixed(Label.HASH_LENGTH));
          sender.verify(
              in.fixed(VerifyingKey.SIGNATURE_LENGTH), Label.ZONE_REQUEST, request.fields());
          return request;
        });
  }

  public Bytes sign(SigningKey sender) {
    Bytes fields = fields();
    return new Encoder().fixed(fields).fixed(sender.sign(Label.ZONE_REQUEST, fields)).finish();
  }

  public boolean covers(Bytes body) {
    return digest.equals(Label.ZONE_BODY.hash(body));
  }

  /** The signature holds for this request alone, so an earlier answer cannot be replayed. */
  public Bytes signAnswer(SigningKey receiver, int status, Bytes body) {
    return receiver.sign(Label.ZONE_ANSWER, answer(status, body));
  }

  public void verifyAnswer(Bytes signature, VerifyingKey receiver, int status, Bytes body) {
    receiver.verify(signature, Label.ZONE_ANSWER, answer(status, body));
  }

  private Bytes[] answer(int status, Bytes body) {
    return new Bytes[] {fields(), new Encoder().number(status).finish(), body};
  }

  private Bytes fields() {
    Encoder out = new Encoder().number(VERSION).text(call).time(sent);
    Ids.write(out, nonce);
    return out.number(length).fixed(digest).finish();
  }
}
