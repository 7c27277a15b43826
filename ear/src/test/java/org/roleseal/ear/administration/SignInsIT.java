package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.people.SignInInfo;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.SessionState;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.client.Account;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ear.fixture.CopiedTokens;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.json.JsonMapper;

/** Seeing and ending sign-ins through the command line. */
class SignInsIT {
  private static Partnership.Member hospital;
  private static Staff staff;

  private final Path home = Stage.newFolder("home");
  private final Staff.User user = staff.hire("leaver");

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    staff = new Staff(Organisation.HOSPITAL);
  }

  @AfterAll
  static void stop() {
    staff.close();
  }

  @Test
  void logoutEndsItsTokensAtBothServersAndNoOthers() throws IOException {
    Shell leaving = login("Ward laptop");
    CopiedTokens other = tokensOf(login("Phone"));
    CopiedTokens copied = tokensOf(leaving);
    copied.assertTaken();

    leaving.ok("logout");

    copied.assertRefused();
    other.assertTaken();
    assertThat(staff.sessions(user)).isOne();
    assertThat(trail()).containsOnlyOnce("sign-out").containsPattern("sign-out.*Ward laptop");
  }

  @Test
  void aUserSeesAndEndsTheirOwnAndNobodyElses() throws IOException {
    Shell laptop = login("Ward laptop");
    CopiedTokens phone = tokensOf(login("Phone"));
    String id = idOf(laptop, "Phone");
    assertThat(laptop.ok("sign-ins", "list").text())
        .hasLineCount(3)
        .containsPattern("this one.*Ward laptop");

    Shell nurse = hospital.as("nurse");
    nurse.fails(3, "sign-ins", "list", user.name());
    nurse.fails(4, "sign-ins", "end", id);
    nurse.fails(3, "sign-ins", "end-all", user.name());
    assertThat(hospital.as("auditor").ok("sign-ins", "list").text()).contains(id);
    hospital.as("auditor").fails(4, "sign-ins", "end", id);
    phone.assertTaken();

    laptop.ok("sign-ins", "end", id);

    phone.assertRefused();
    assertThat(laptop.ok("sign-ins", "list").text()).hasLineCount(2);
  }

  @Test
  void oneThatNoServerHasSeenIsListedAndEndedAndThenEnrolsNothing() throws IOException {
    Shell admin = hospital.admin();
    List<SignInInfo> before = admin.client().signIns().list("admin");
    CopiedTokens lost = CopiedTokens.unseen(Organisation.HOSPITAL, "admin", hospital.url());
    String session =
        JsonMapper.shared()
            .readTree(Base64.getUrlDecoder().decode(lost.authority().split("\\.", 3)[1]))
            .path("sid")
            .asString();
    List<SignInInfo> added = new ArrayList<>(admin.client().signIns().list("admin"));
    added.removeIf(one -> before.stream().map(SignInInfo::id).anyMatch(one.id()::equals));
    assertThat(added).singleElement().extracting(SignInInfo::device).isNull();

    admin.ok("sign-ins", "end", added.getFirst().id());

    lost.assertRefused();
    Account account = admin.client().account();
    EnrolmentRequest request =
        BareDevice.generate(OrganisationId.parse(account.organisationId()), account.userId())
            .enrolment("late");
    assertThat(lost.call("/authority/devices").post(request).status()).isEqualTo(403);
    Call state = Call.to(hospital.url(), ServerAddress.API_ROOT + "/sign-in/sessions/" + session);
    assertThat(state.get().as(SessionState.class).ended()).isTrue();
  }

  @Test
  void everywhereEndsThemAllAndLeavesTheDevices() throws IOException {
    Shell laptop = login("Ward laptop");
    String device = laptop.client().deviceId();
    List<CopiedTokens> all = List.of(tokensOf(laptop), tokensOf(login("Phone")));

    laptop.ok("logout", "--everywhere");

    all.forEach(CopiedTokens::assertRefused);
    assertThat(staff.sessions(user)).isZero();
    CopiedTokens again = tokensOf(laptop.login(hospital.url(), user.name(), Staff.PASSWORD));
    again.assertTaken();
    assertThat(laptop.client().deviceId()).isEqualTo(device);

    hospital.admin().ok("sign-ins", "end-all", user.name());

    again.assertRefused();
    assertThat(laptop.fails(3, "ls")).contains("log in");
    assertThat(hospital.admin().client().signIns().list(user.name())).isEmpty();
  }

  private Shell login(String device) {
    Shell shell = new Shell(home, Staff.unique("profile"));
    shell.login(user.name(), Staff.PASSWORD, "login", hospital.url(), "--device-name", device);
    return shell;
  }

  private String trail() {
    return hospital.admin().ok("audit", "list", "--user", user.name()).text();
  }

  private static CopiedTokens tokensOf(Shell shell) throws IOException {
    return CopiedTokens.of(shell, hospital.url());
  }

  private static String idOf(Shell shell, String device) throws IOException {
    return shell.client().signIns().list(null).stream()
        .filter(one -> device.equals(one.device()))
        .findAny()
        .orElseThrow()
        .id();
  }
}
