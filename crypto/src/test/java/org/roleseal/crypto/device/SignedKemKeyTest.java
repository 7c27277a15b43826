package org.roleseal.crypto.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.SigningKey;

class SignedKemKeyTest {
  private final SigningKey device = SigningKey.generate();
  private final KemPublicKey key = KemKeyPair.generate().publicKey();
  private final SignedKemKey.Holder holder =
      new SignedKemKey.Holder(organisation(), "ann", Ids.random());
  private final Bytes signed = SignedKemKey.sign(device, holder, key);

  @Test
  void itHoldsForOneOrganisationUserAndDevice() {
    assertThat(SignedKemKey.verify(signed, device.verifyingKey(), holder)).isEqualTo(key);
    assertRefused(signed, new SignedKemKey.Holder(organisation(), "ann", holder.deviceId()));
    assertRefused(signed, new SignedKemKey.Holder(holder.organisation(), "bob", holder.deviceId()));
    assertRefused(signed, new SignedKemKey.Holder(holder.organisation(), "ann", Ids.random()));
  }

  @Test
  void anotherKeyCannotBePutInItsPlace() {
    KemPublicKey other = KemKeyPair.generate().publicKey();
    byte[] swapped = signed.toArray();
    System.arraycopy(other.value().toArray(), 0, swapped, 1, KemPublicKey.LENGTH);

    assertRefused(Bytes.of(swapped), holder);
    assertRefused(SignedKemKey.sign(SigningKey.generate(), holder, other), holder);
  }

  private void assertRefused(Bytes offered, SignedKemKey.Holder as) {
    assertThatThrownBy(() -> SignedKemKey.verify(offered, device.verifyingKey(), as))
        .isInstanceOf(DamagedException.class)
        .hasMessageContaining("signature");
  }

  private static OrganisationId organisation() {
    return OrganisationId.ofSigningKey(Bytes.random(32));
  }
}
