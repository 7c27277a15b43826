package org.roleseal.crypto.agreement;

import java.time.Instant;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * A gateway's signature on one request to a partner. It holds for one addressee, and with its time
 * and nonce the addressee can take it only once.
 */
public record RequestSignature(GatewayCertificate sender, Instant sent, String nonce) {
  private static final int VERSION = 1;

  /**
   * What is signed of a request.
   *
   * @param target the path below the API's root, with the query, as sent
   */
  public record Request(OrganisationId to, String method, String target, Bytes body) {
    private Bytes hash() {
      return Label.PARTNER_REQUEST_CONTENT.hash(
          to.value(), Bytes.utf8(method), Bytes.utf8(target), body);
    }
  }

  public static Bytes sign(SigningKey gateway, Bytes certificate, Request request, Instant now) {
    Bytes fields = fields(certificate, now, Ids.random());
    return new Encoder()
        .fixed(fields)
        .fixed(gateway.sign(Label.PARTNER_REQUEST, fields, request.hash()))
        .finish();
  }

  /** Empty if the certificate is another key's, as it is for a moment after keys are renewed. */
  public static Optional<Bytes> signIfCertified(
      SigningKey gateway, Bytes certificate, Request request, Instant now) {
    return GatewayCertificate.verify(certificate).key().equals(gateway.verifyingKey())
        ? Optional.of(sign(gateway, certificate, request, now))
        : Optional.empty();
  }

  /** Who a signature claims to be from, which can be asked before the request has been read. */
  public static GatewayCertificate claimedSender(Bytes signature) {
    return Decoder.whole(
        signature,
        "request's signature",
        in -> {
          in.version(VERSION);
          GatewayCertificate sender = GatewayCertificate.verify(in.bytes());
          in.time();
          Ids.read(in);
          in.fixed(VerifyingKey.SIGNATURE_LENGTH);
          return sender;
        });
  }

  /** Checks the signatures. The caller decides whether the sender is a partner, and in time. */
  public static RequestSignature verify(Bytes signature, Request request) {
    return Decoder.whole(
        signature,
        "request's signature",
        in -> {
          in.version(VERSION);
          Bytes certificate = in.bytes();
          RequestSignature read =
              new RequestSignature(GatewayCertificate.verify(certificate), in.time(), Ids.read(in));
          Bytes fields = fields(certificate, read.sent, read.nonce);
          read.sender
              .key()
              .verify(
                  in.fixed(VerifyingKey.SIGNATURE_LENGTH),
                  Label.PARTNER_REQUEST,
                  fields,
                  request.hash());
          return read;
        });
  }

  private static Bytes fields(Bytes certificate, Instant sent, String nonce) {
    Encoder out = new Encoder().number(VERSION).bytes(certificate).time(sent);
    Ids.write(out, nonce);
    return out.finish();
  }
}
