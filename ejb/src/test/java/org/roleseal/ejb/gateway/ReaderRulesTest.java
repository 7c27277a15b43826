package org.roleseal.ejb.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.verify;
import static org.roleseal.ejb.Wiring.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.support.Memo;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.persistence.gateway.PubEntity;
import org.roleseal.persistence.gateway.ReaderRecords;

class ReaderRulesTest {
  private final TestGateway gateway = new TestGateway();
  private final Readers readers = gateway.beans.get(Readers.class);

  @Test
  void onlyARevokedUserIsRefusedAsOne() {
    gateway.enrol("ann");
    readers.checkNotRevoked("ann");

    gateway.revoke("ann");
    assertRefused(Fault.NOT_ALLOWED, "revoked", () -> readers.checkNotRevoked("ann"));
  }

  @Test
  void aDeliveryReplacesTheRowsBarsTheSessionsAndEmptiesTheCaches() {
    var cache = new Memo<String, String>(1);
    cache.get("pub", () -> "leaked");
    var membership =
        new UserState.MembershipState(
            "kept", TestOrganisation.NURSE.toString(), Secret.random(96), null, null);
    var device = new UserState.DeviceState("device", true, null, null, List.of(membership));

    readers.replace(
        List.of(
            new UserState(
                "ann",
                "ann",
                true,
                List.of(),
                1,
                List.of(device),
                List.of("session"),
                List.of("session~laptop"),
                null)));

    ReaderRecords records = gateway.beans.get(ReaderRecords.class);
    verify(records).bar("session");
    verify(records).spare("session~laptop");
    verify(records)
        .replace(
            argThat(users -> users.getFirst().revoked()),
            argThat(devices -> devices.size() == 1),
            argThat(
                pubs ->
                    pubs.stream().map(PubEntity::membershipId).toList().equals(List.of("kept"))));
    assertThat(cache.get("pub", () -> "forgotten")).isEqualTo("forgotten");
  }
}
