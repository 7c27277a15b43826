package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;

/** How an agreement ends, and how that reaches a partner that is down. */
abstract class AgreementEndings extends WithAClinic {
  private static final Terms EVERYTHING = new Terms(RoleChoice.ALL, RoleChoice.ALL, null);

  AgreementEndings(Clinic third) {
    super(third);
  }

  @Test
  @Tag("long")
  void anAgreementEndsAtTheEarlierOfBothSidesTimes() throws IOException {
    Shell nurse = hospital.as("nurse");
    agree(
        hospital,
        List.of("--expose-all", "--until", "30d"),
        List.of("--expose-all", "--until", "15s"));
    Path file = seal(clinic, "gp", "hospital/nurse");
    opens(nurse, file);
    Instant end = Instant.parse(agreementOf(hospital.admin(), "clinic").path("until").asString());
    assertThat(end)
        .isEqualTo(Instant.parse(agreementOf(clinic, "hospital").path("until").asString()));

    await().atMost(Duration.ofSeconds(20)).until(() -> Instant.now().isAfter(end));
    nurse.fails(3, "decrypt", file);
    assertThat(agreementOf(hospital.admin(), "clinic").path("state").asString()).isEqualTo("ENDED");
  }

  @Test
  @Tag("long")
  void aPartnerThatStallsHearsOfAnEndingLater() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    wiretap.stall(true);
    hospital.admin().ok("partners", "end", "clinic");
    wiretap.stall(false);
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> agreementOf(clinic, "hospital").path("state").asString().equals("ENDED"));
  }

  @Test
  void anInvitationIsAcceptedAtOnceThoughThePartnerWasDownForTheEnding() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    Path file = seal(clinic, "gp", "hospital/nurse");

    Invitation again = endAndInviteWhileTheClinicIsDown();

    assertThat(accept(again).status()).isEqualTo(200);
    opens(hospital.as("nurse"), file);
    assertThat(clinic.ok("audit", "list", "--json").json().findValuesAsString("kind"))
        .filteredOn(kind -> kind.startsWith("agreement"))
        .endsWith("agreement-ended", "agreement-accepted", "agreement-made");
  }

  @Test
  void anEndingArrivesThoughAnInvitationWasMadeAndWithdrawnMeanwhile() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    endAndInviteWhileTheClinicIsDown();

    hospital.admin().ok("partners", "end", "clinic");

    assertThat(agreementOf(clinic, "hospital").path("state").asString()).isEqualTo("ENDED");
  }

  @Test
  void anInvitationFromBeforeTheAgreementDoesNotEndIt() throws IOException {
    Invitation replaced = invite(introductionOfTheClinic());
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));

    assertThat(accept(replaced).body()).contains("already an agreement");
    opens(hospital.as("nurse"), seal(clinic, "gp", "hospital/nurse"));
  }

  private Invitation endAndInviteWhileTheClinicIsDown() throws IOException {
    Bytes introduction = introductionOfTheClinic();
    // Messages tell their time in whole seconds.
    long made = Instant.now().getEpochSecond();
    await().until(() -> Instant.now().getEpochSecond() > made);
    wiretap.cutOff(true);
    try {
      hospital.admin().ok("partners", "end", "clinic");
      return invite(introduction);
    } finally {
      wiretap.cutOff(false);
    }
  }

  private Bytes introductionOfTheClinic() {
    return atTheClinic("/sign-in").get().as(SignInSettings.class).introduction();
  }

  private Invitation invite(Bytes introduction) {
    return hospital
        .call("admin", "/authority/partners/invitations")
        .post(new InvitationRequest(introduction, EVERYTHING))
        .as(Invitation.class);
  }

  private Call.Answer accept(Invitation invitation) {
    String fingerprint = invitation.partner().fingerprint();
    return atTheClinic("/authority/partners/acceptances")
        .post(new AcceptanceRequest(invitation.message(), fingerprint, EVERYTHING));
  }

  /** Past the wiretap, whose connections a test may have cut. */
  private Call atTheClinic(String path) {
    return Organisation.INSTITUTE.call(direct, "admin", path);
  }
}
