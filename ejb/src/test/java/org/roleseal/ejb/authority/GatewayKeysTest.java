package org.roleseal.ejb.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.OrganisationEntity;

/** Which receipts name a transport key that the authority wraps to. */
class GatewayKeysTest {
  private final Wiring beans = new Wiring();
  private final OrganisationEntity organisation = new OrganisationEntity(Bytes.EMPTY, 1);
  private final Change change = new Change(organisation, Instant.EPOCH);
  private final Bytes signingKey = SigningKey.generate().verifyingKey().value();
  private GatewayKeys keys;

  @BeforeEach
  void wire() {
    when(beans.get(Keyring.class).secrets())
        .thenReturn(new AuthoritySecrets(null, SigningKey.generate(), null));
    keys = beans.real(GatewayKeys.class);
  }

  @Test
  void aReceiptThatANewGenerationHasOvertakenNamesNone() {
    Receipt receipt = receipt(1, transportKey());
    assertThat(keys.areNew(organisation, receipt)).isTrue();

    organisation.nextGeneration(Instant.EPOCH);
    keys.accept(change, receipt);

    assertThat(keys.releaseKeys(organisation, List.of())).isNull();
    assertThat(change.publishesBoard()).isFalse();
  }

  @Test
  void aGatewayThatHasLostOnlyItsTransportKeyNamesAnother() {
    Receipt first = receipt(1, transportKey());
    Receipt second = receipt(1, transportKey());
    keys.accept(change, first);
    assertThat(keys.areNew(organisation, first)).isFalse();

    keys.accept(change, second);

    assertThat(organisation.transportKey()).isEqualTo(second.transportKey());
  }

  @Test
  void aGatewayOfReleaseOneNamesNoneAndHoldsTheUpgradeBack() {
    Receipt receipt = receipt(1, null);

    assertThat(keys.areNew(organisation, receipt)).isFalse();
    assertRefused(
        Fault.UNREACHABLE,
        "still runs release 1",
        () -> beans.real(Upgrade.class).carryOut(receipt));
  }

  private Receipt receipt(long generation, Bytes transportKey) {
    return new Receipt(0, signingKey, transportKey, generation, List.of(), false, List.of());
  }

  private static Bytes transportKey() {
    return KemKeyPair.generate().publicKey().value();
  }
}
