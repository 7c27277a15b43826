package org.roleseal.crypto.device;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/** A device's word that a post-quantum key is its own. It holds for no other device or user. */
public final class SignedKemKey {
  private static final int VERSION = 1;

  /** Whose key it is. */
  public record Holder(OrganisationId organisation, String userId, String deviceId) {
    private Bytes encode() {
      return new Encoder().fixed(organisation.value()).text(userId).text(deviceId).finish();
    }
  }

  private SignedKemKey() {}

  public static Bytes sign(SigningKey device, Holder holder, KemPublicKey key) {
    return new Encoder()
        .number(VERSION)
        .fixed(key.value())
        .fixed(device.sign(Label.DEVICE_KEM_KEY, holder.encode(), key.value()))
        .finish();
  }

  /** Throws {@link DamagedException} unless this device signed the key for this holder. */
  public static KemPublicKey verify(Bytes signed, VerifyingKey device, Holder holder) {
    return Decoder.whole(
        signed,
        "device's post-quantum key",
        in -> {
          in.version(VERSION);
          Bytes key = in.fixed(KemPublicKey.LENGTH);
          device.verify(
              in.fixed(VerifyingKey.SIGNATURE_LENGTH), Label.DEVICE_KEM_KEY, holder.encode(), key);
          return new KemPublicKey(key);
        });
  }
}
