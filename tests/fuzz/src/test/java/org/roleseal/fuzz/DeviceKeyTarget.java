package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fuzz.Fixture.DEVICE;
import static org.roleseal.fuzz.Fixture.DEVICE_KEM;
import static org.roleseal.fuzz.Fixture.NURSE;

import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.RoleSeed;

/**
 * A device's post-quantum key, and what is wrapped to it. Only the key that it signed verifies, any
 * key that it signs is refused as damaged or can be wrapped to, and only the issued seed opens.
 */
public final class DeviceKeyTarget {
  private static final SignedKemKey.Holder HOLDER =
      new SignedKemKey.Holder(Fixture.HOME, "user-1", Fixture.ID);
  private static final Bytes GENUINE = SignedKemKey.sign(DEVICE, HOLDER, DEVICE_KEM.publicKey());
  private static final RoleSeed SEED = Fixture.MASTER.role(NURSE);
  private static final int AS_SENT = 0;
  private static final int SIGNED_BY_DEVICE = 1;
  private static final int ISSUED = 2;

  private DeviceKeyTarget() {}

  static List<byte[]> seeds() {
    Bytes key = DEVICE_KEM.publicKey().value();
    Bytes issued = SEED.issue(DEVICE_KEM.publicKey(), 1);
    assertThat(signed(key)).isEqualTo(GENUINE);
    assertThat(RoleSeed.open(DEVICE_KEM, NURSE, 1, issued)).isPresent();
    return List.of(
        Fixture.choosing(AS_SENT, GENUINE),
        Fixture.choosing(SIGNED_BY_DEVICE, key),
        Fixture.choosing(ISSUED, issued));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Bytes rest = Fixture.rest(input);
    switch (Fixture.choice(input, 3)) {
      case AS_SENT -> assertThat(verified(rest).isPresent()).isEqualTo(rest.equals(GENUINE));
      case SIGNED_BY_DEVICE ->
          verified(signed(rest))
              .ifPresent(
                  key -> {
                    assertThat(key.value()).isEqualTo(rest);
                    assertThat(SEED.issue(key, 1).length()).isEqualTo(KemPublicKey.WRAPPED_LENGTH);
                  });
      default ->
          RoleSeed.open(DEVICE_KEM, NURSE, 1, rest)
              .ifPresent(
                  seed -> assertThat(seed.value().reveal()).isEqualTo(SEED.value().reveal()));
    }
  }

  private static Optional<KemPublicKey> verified(Bytes signed) {
    try {
      return Optional.of(SignedKemKey.verify(signed, DEVICE.verifyingKey(), HOLDER));
    } catch (DamagedException e) {
      return Optional.empty();
    }
  }

  private static Bytes signed(Bytes key) {
    Bytes holder =
        new Encoder()
            .fixed(HOLDER.organisation().value())
            .text(HOLDER.userId())
            .text(HOLDER.deviceId())
            .finish();
    Bytes signature = DEVICE.sign(Label.DEVICE_KEM_KEY, holder, key);
    return new Encoder().number(1).fixed(key).fixed(signature).finish();
  }
}
