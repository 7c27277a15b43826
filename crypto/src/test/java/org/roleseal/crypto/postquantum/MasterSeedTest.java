package org.roleseal.crypto.postquantum;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;

class MasterSeedTest {
  private static final RoleId TOP = new RoleId(1);
  private static final RoleId LOW = new RoleId(2);
  private static final RoleId SIDE = new RoleId(3);

  private final MasterSeed m = MasterSeed.generate();
  private final KemKeyPair device = KemKeyPair.generate();

  @Test
  void aTokenLeadsDownItsOwnEdgeInItsOwnGenerationOnly() {
    Bytes token = m.token(TOP, LOW);
    byte[] low = m.role(LOW).value().reveal();

    assertThat(m.role(TOP).below(LOW, token).value().reveal()).isEqualTo(low);
    assertThat(m.role(SIDE).below(LOW, token).value().reveal()).isNotEqualTo(low);
    assertThat(MasterSeed.generate().role(TOP).below(LOW, token).value().reveal())
        .isNotEqualTo(low);
    assertThat(m.role(LOW).below(TOP, token).value().reveal())
        .isNotEqualTo(m.role(TOP).value().reveal());
  }

  @Test
  void aSeedOpensOnlyOnItsDeviceAndAsItsRoleAndGeneration() {
    Bytes issued = m.role(LOW).issue(device.publicKey(), 7);

    assertThat(RoleSeed.open(device, LOW, 7, issued).orElseThrow().keyPair().publicKey())
        .isEqualTo(MasterSeed.decode(m.encode()).role(LOW).keyPair().publicKey());
    assertThat(RoleSeed.open(KemKeyPair.generate(), LOW, 7, issued)).isEmpty();
    assertThat(RoleSeed.open(device, TOP, 7, issued)).isEmpty();
    assertThat(RoleSeed.open(device, LOW, 8, issued)).isEmpty();
    assertThat(MarkSecret.open(device, 7, issued)).isEmpty();
  }

  @Test
  void aReleaseKeyOpensOnlyUnderItsTransportKeyAndAsItsGeneration() {
    KemKeyPair transport = KemKeyPair.generate();
    Bytes issued = m.releaseKey().issue(transport.publicKey(), 7);

    assertThat(ReleaseKey.open(transport, 7, issued).orElseThrow().publicKey())
        .isEqualTo(m.releaseKey().publicKey());
    assertThat(ReleaseKey.open(transport, 8, issued)).isEmpty();
    assertThat(ReleaseKey.open(device, 7, issued)).isEmpty();
  }
}
