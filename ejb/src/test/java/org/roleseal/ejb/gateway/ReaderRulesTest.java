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
import org.roleseal.persistence.gateway.AdmissionRecords;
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
  void admissionKnowsOnlyTheCallersOwnDevice() {
    AdmissionRecords admissions = gateway.beans.real(AdmissionRecords.class);
    String laptop = gateway.enrol("ann");
    gateway.enrol("bob");

    assertThat(admissions.of("ann", null, laptop).device())
        .isEqualTo(new AdmissionRecords.Device(true, false, null));
    assertThat(admissions.of("bob", null, laptop).device()).isNull();
    assertThat(admissions.of("ann", null, null).device()).isNull();

    gateway.revoke("ann");
    assertThat(admissions.of("ann", null, null).revoked()).isTrue();
    assertThat(admissions.of("bob", null, null).revoked()).isFalse();
  }

  @Test
  void whatIsKnownOfASignInGoesBeforeItsSession() {
    AdmissionRecords admissions = gateway.beans.real(AdmissionRecords.class);
    ReaderRecords records = gateway.beans.get(ReaderRecords.class);
    records.bar("ended");
    records.spare("ended~spared");
    records.bar("open~ended");

    assertThat(List.of("ended", "ended~any", "ended~spared", "open", "open~any", "open~ended"))
        .filteredOn(signIn -> admissions.of("ann", signIn, null).barred())
        .containsExactly("ended", "ended~any", "open~ended");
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
