package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.client.Access;
import org.roleseal.client.PartnerInvitation;
import org.roleseal.fixture.WholeFiles;

/** Makes an agreement between two organisations, ends it, and begins again. */
final class Agreeing implements Work {
  private static final Terms TERMS = new Terms(RoleChoice.ALL, RoleChoice.ALL, null);

  /** Only a step that was acknowledged leaves a stage that is certain. */
  private enum Stage {
    ENDED,
    INVITED,
    ACTIVE,
    IN_DOUBT
  }

  private final Victim origin;
  private final Victim partner;
  private Stage stage = Stage.ENDED;
  private PartnerInvitation invitation;

  Agreeing(Victim origin, Victim partner) {
    this.origin = origin;
    this.partner = partner;
  }

  @Override
  public void step() throws IOException {
    switch (stage) {
      case ENDED -> {
        invitation = origin.admin.partners().invite(partner.url(), TERMS);
        stage = Stage.INVITED;
      }
      case INVITED -> {
        stage = Stage.IN_DOUBT;
        partner.admin.partners().accept(invitation, invitation.fingerprint(), TERMS);
        stage = Stage.ACTIVE;
      }
      case ACTIVE, IN_DOUBT -> {
        stage = Stage.IN_DOUBT;
        origin.admin.partners().end(partner.name);
        stage = Stage.ENDED;
      }
    }
    // So that a crash also comes between two steps.
    LockSupport.parkNanos(Duration.ofMillis(150).toNanos());
  }

  @Override
  public void check() throws IOException {
    switch (stage) {
      case ENDED, INVITED ->
          assertThat(states(origin)).doesNotContain(PartnerInfo.AgreementState.ACTIVE);
      case ACTIVE -> assertAFilePasses();
      case IN_DOUBT -> {}
    }
    // Whatever the crash left, the two can end it and agree anew.
    end(origin, partner);
    end(partner, origin);
    stage = Stage.ENDED;
    step();
    step();
    assertAFilePasses();
  }

  private void assertAFilePasses() throws IOException {
    byte[] file =
        WholeFiles.encrypt(
            origin.admin, Access.to(Victim.ROLE, partner.name + "/" + Victim.ROLE), new byte[1]);
    assertThat(WholeFiles.decrypt(partner.reader, file)).hasSize(1);
  }

  private static void end(Victim side, Victim other) throws IOException {
    if (states(side).stream().anyMatch(state -> state != PartnerInfo.AgreementState.ENDED)) {
      side.admin.partners().end(other.name);
    }
  }

  private static List<PartnerInfo.AgreementState> states(Victim side) throws IOException {
    return side.admin.partners().list().stream().map(PartnerInfo::state).toList();
  }
}
