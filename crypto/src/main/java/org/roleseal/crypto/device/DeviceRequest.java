package org.roleseal.crypto.device;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * A request as a device signs it. The signature also covers the device's certificate, and so its
 * organisation and its user, with a time and a nonce by which a server takes it only once.
 *
 * @param target the path below the API's root with the whole query, as they are encoded
 */
public record DeviceRequest(String method, String target, Bytes body) {
  private static final int VERSION = 1;

  /**
   * Who signed a request. The caller decides whether they may, and whether it is in time and new.
   */
  public record Signer(DeviceCertificate device, Instant sent, String nonce) {}

  public Bytes sign(SigningKey key, Bytes certificate, Instant now) {
    Bytes fields = fields(certificate, now, Ids.random());
    return new Encoder().fixed(fields).fixed(key.sign(Label.DEVICE_REQUEST, with(fields))).finish();
  }

  /**
   * Throws {@link DamagedException} unless a device of this organisation signed exactly this
   * request.
   */
  public Signer verify(Bytes signed, OrganisationId organisation) {
    return Decoder.whole(
        signed,
        Label.DEVICE_REQUEST.subject(),
        in -> {
          in.version(VERSION);
          Bytes certificate = in.bytes();
          var signer =
              new Signer(
                  DeviceCertificate.verify(certificate, organisation), in.time(), Ids.read(in));
          signer
              .device()
              .key()
              .verify(
                  in.fixed(VerifyingKey.SIGNATURE_LENGTH),
                  Label.DEVICE_REQUEST,
                  with(fields(certificate, signer.sent(), signer.nonce())));
          return signer;
        });
  }

  private static Bytes fields(Bytes certificate, Instant sent, String nonce) {
    Encoder out = new Encoder().number(VERSION).bytes(certificate).time(sent);
    Ids.write(out, nonce);
    return out.finish();
  }

  private Bytes[] with(Bytes fields) {
    return new Bytes[] {fields, Bytes.utf8(method), Bytes.utf8(target), body};
  }
}
