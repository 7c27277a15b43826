package org.roleseal.ejb.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.ejb.gateway.TestOrganisation.Flow;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;

class OwnerRulesTest {
  private static final String ID = Ids.random();

  private final TestGateway gateway = new TestGateway();
  private final Owners owners = gateway.beans.real(Owners.class);
  private final FileEntity file = new FileEntity(ID, "ann", "notes.txt");

  @BeforeEach
  void store() {
    gateway.enrol("ann", SURGEON);
    gateway.enrol("bo", SURGEON);
    when(gateway.beans.get(FileRecords.class).find(ID)).thenReturn(Optional.of(file));
    FoundFile entry =
        new FoundFile(
            ID,
            "notes.txt",
            "ann",
            "ann",
            1,
            0,
            null,
            null,
            Map.of(),
            false,
            false,
            false,
            List.of(),
            null,
            null);
    when(gateway.beans.get(Catalogue.class).find(any(), eq(ID))).thenReturn(entry);
  }

  @Test
  void aUserSeesTheFilesOfTheirRolesAndJuniorsAndTheirOwn() {
    assertThat(as(Wiring.user("ann")).sight())
        .isEqualTo(new FileFilter.Sight(gateway.home.id, Set.of(SURGEON, NURSE), "ann"));
  }

  @Test
  void administratorsAndAuditorsSeeEveryFileUnlessRevoked() {
    for (Caller caller : List.of(Wiring.administrator(), Wiring.auditor())) {
      assertThat(as(caller).sight()).isNull();
      gateway.revoke(caller.id());
      assertThat(as(caller).sight().roles()).isEmpty();
    }
  }

  @Test
  void onlyARoleWithinReachCanBeLookedThrough() {
    Viewer ann = as(Wiring.user("ann"));
    assertThat(ann.asRole("r3").sight())
        .isEqualTo(new FileFilter.Sight(gateway.home.id, Set.of(NURSE), null));
    assertRefused(Fault.NOT_ALLOWED, "at or above", () -> ann.asRole("r1"));
    assertRefused(Fault.INVALID, "nearest name", () -> ann.asRole("r9"));
  }

  @Test
  void aPartnerIsAskedOnlyForExposedRolesWithinReachWhileItMaySend() {
    gateway.enrol("cy", NURSE);
    Partner origin = gateway.home.agree(gateway.partner, Flow.RECEIVING);
    assertThat(as(Wiring.user("ann")).origins()).containsExactly(origin);
    assertThat(as(Wiring.user("ann")).search(origin, null).roleIds())
        .containsExactly(SURGEON.toString());
    assertThat(as(Wiring.user("cy")).origins()).isEmpty();
    gateway.home.agree(gateway.partner, Flow.SENDING);
    assertThat(as(Wiring.user("ann")).origins()).isEmpty();
    gateway.home.agree(gateway.partner, Flow.RECEIVING, TestGateway.PAST, null);
    assertThat(as(Wiring.user("ann")).origins()).isEmpty();
  }

  @Test
  void theOwnerOrAnAdministratorManagesAFile() {
    assertThat(owners.managed(as(Wiring.user("ann")), ID, "remove")).isSameAs(file);
    assertThat(owners.managed(as(Wiring.administrator()), ID, "remove")).isSameAs(file);
    for (Caller other : List.of(Wiring.user("bo"), Wiring.auditor())) {
      assertRefused(
          Fault.NOT_ALLOWED, "Only its owner", () -> owners.managed(as(other), ID, "remove"));
    }
  }

  @Test
  void onlyTheOwnerSharesAFileAndNotFromTheBin() {
    assertThat(owners.owned(as(Wiring.user("ann")), ID)).isSameAs(file);
    assertRefused(
        Fault.NOT_ALLOWED, "Only its owner", () -> owners.owned(as(Wiring.administrator()), ID));
    file.moveToBin(Duration.ofDays(1), Instant.now());
    assertRefused(
        Fault.NOT_ALLOWED, "Only its owner", () -> owners.owned(as(Wiring.user("ann")), ID));
  }

  @Test
  void aRevokedUserAttemptsNothingAndThatIsOnRecord() {
    String other = Ids.random();
    gateway.beans.signIn(Wiring.user("ann"));
    assertThat(owners.attempt(AuditKind.OPEN, other, Viewer::caller)).isEqualTo(Wiring.user("ann"));
    gateway.revoke("ann");
    assertRefused(
        Fault.NOT_ALLOWED, "revoked", () -> owners.attempt(AuditKind.OPEN, other, Viewer::caller));
    assertThat(gateway.recorded).hasSize(1);
  }

  @Test
  void aChangeIsMadeUnderTheOwnersLockToAFileThatIsStillAsItWasSeen() {
    assertThat(owners.change(file, FileEntity::name)).isEqualTo("notes.txt");
    verify(gateway.beans.get(ReaderRecords.class)).lock("ann");

    FileEntity binned = new FileEntity(ID, "ann", "notes.txt");
    binned.moveToBin(Duration.ofDays(1), Instant.now());
    for (FileEntity seen : List.of(binned, new FileEntity(ID, "bo", "notes.txt"))) {
      assertRefused(Fault.CONFLICT, "meanwhile", () -> owners.change(seen, FileEntity::name));
    }
  }

  private Viewer as(Caller caller) {
    gateway.beans.signIn(caller);
    return owners.viewer();
  }
}
