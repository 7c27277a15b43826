package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.launcher.Lifetime;

/** Sealing, opening and revoking across two organisations. */
class MainJobIT extends BetweenPartners {

  @Test
  void sealOpenRevokeAndRestart() throws IOException {
    Path copy = folder.resolve("copy.age");
    hospital
        .as("surgeon")
        .ok("put", file("trial.csv"), "--to", "surgeon", "--to", "institute/researcher");
    assertThat(
            institute.as("dean").ok("inspect", "trial.csv", "--json").json().path("format").asInt())
        .isEqualTo(2);
    opens(hospital.as("director"), "trial.csv");
    opens(institute.as("dean"), "trial.csv");
    institute.as("professor").ok("get", "trial.csv", "--sealed", "-o", copy);
    assertThat(institute.as("professor").ok("decrypt", copy).out()).isEqualTo(Bytes.of(CONTENT));
    for (String outsider : List.of("nurse", "finance", "admin")) {
      hospital.as(outsider).fails(outsider.equals("admin") ? 3 : 4, "get", "trial.csv", "-o", "-");
      hospital.as(outsider).fails(3, "decrypt", copy);
    }

    List<String> keys = keysOfOthers();
    institute.admin().ok("users", "revoke", "professor");
    hospital.admin().ok("members", "revoke", "surgeon", "surgeon");
    revokedAreRefused(copy);
    assertThat(keysOfOthers()).isEqualTo(keys);

    for (Partnership.Member member : List.of(hospital, institute)) {
      member.server().kill();
      member.server().start(Lifetime.ATTACHED);
    }
    List.of(hospital, institute).forEach(member -> member.server().awaitReady());
    opens(hospital.as("director"), "trial.csv");
    opens(institute.as("dean"), "trial.csv");
    revokedAreRefused(copy);
    assertThat(hospital.as("director").ok("get", "trial.csv", "--sealed", "-o", "-").out())
        .isEqualTo(Bytes.of(Files.readAllBytes(copy)));

    institute.admin().ok("members", "grant", "professor", "professor");
    hospital.admin().ok("members", "grant", "surgeon", "surgeon");
    opens(institute.as("professor"), "trial.csv");
  }

  @Test
  void listingsShowOwnAndPartnersFilesInOneOrder() throws IOException {
    hospital
        .as("surgeon")
        .ok("put", file("b"), "--as", "list/b", "--to", "surgeon", "--to", "institute/professor");
    institute.as("dean").ok("put", file("a"), file("c"), "--as", "list/", "--to", "researcher");

    var listed = institute.as("dean").ok("ls", "list/", "--json").json();
    assertThat(
            listed
                .valueStream()
                .map(file -> file.path("origin").asString() + ":" + file.path("name").asString()))
        .containsExactly("institute:list/a", "hospital:list/b", "institute:list/c");
    assertThat(listed.path(1).path("policy").toString())
        .isEqualTo("[\"professor\",\"hospital/surgeon\"]");
    assertThat(institute.as("researcher").ok("ls", "list/", "--json").json().size()).isEqualTo(2);
    opens(institute.as("dean"), listed.path(1).path("id").asString());
    institute.as("dean").fails(3, "rm", "list/b");
    hospital.as("surgeon").ok("rm", "list/b");
    institute.as("dean").fails(4, "get", "list/b", "-o", "-");
  }

  @Test
  void aPartnersNewRoleCanBeSealedToAtOnceAndItsLaterSeniorReads() throws IOException {
    institute.admin().ok("roles", "add", "fellow");
    hospital.as("nurse").ok("put", file("fellows"), "--to", "nurse", "--to", "institute/fellow");
    institute.as("dean").fails(4, "get", "fellows", "-o", "-");
    institute.admin().ok("roles", "link", "dean", "fellow");
    opens(institute.as("dean"), "fellows");
  }

  @Test
  void onlyExposedRolesAreWrittenToOrOpenedFor() throws IOException {
    Path sealed = folder.resolve("sealed.age");
    hospital
        .as("nurse")
        .ok(
            "encrypt",
            file("plain"),
            "-a",
            "-o",
            sealed,
            "--to",
            "nurse",
            "--to",
            "institute/professor");
    assertThat(hospital.as("nurse").ok("inspect", sealed).text())
        .contains("institute/professor", "nurse");
    institute.admin().ok("partners", "expose", "hospital", "researcher");
    try {
      institute.as("dean").fails(3, "decrypt", sealed);
      assertThat(
              hospital
                  .as("nurse")
                  .fails(
                      2, "encrypt", file("plain"), "--to", "nurse", "--to", "institute/professor"))
          .contains("nearest name is 'institute/researcher'");
    } finally {
      institute.admin().ok("partners", "expose", "hospital", "--all");
    }
    assertThat(institute.as("dean").ok("decrypt", sealed).out()).isEqualTo(Bytes.of(CONTENT));
  }

  @Test
  void anAgreementEndsAtOnceAndANewOneNeedsTheRightFingerprint() throws IOException {
    Path sealed = folder.resolve("sealed.age");
    institute
        .as("dean")
        .ok("encrypt", file("plain"), "-o", sealed, "--to", "dean", "--to", "hospital/nurse");
    hospital.as("nurse").ok("decrypt", sealed);

    institute.admin().ok("partners", "end", "hospital");
    hospital.as("nurse").fails(3, "decrypt", sealed);
    hospital
        .as("nurse")
        .fails(2, "encrypt", file("plain"), "--to", "nurse", "--to", "institute/dean");

    Path stale = folder.resolve("invitation");
    hospital.admin().ok("partners", "invite", institute.url(), "--expose-all", "-o", stale);
    institute
        .admin()
        .fails(5, "partners", "accept", stale, "--fingerprint", "0000", "--expose-all");
    hospital.admin().ok("partners", "end", "institute");
    institute
        .admin()
        .fails(
            3,
            "partners",
            "accept",
            stale,
            "--fingerprint",
            Partnership.shared().fingerprint(),
            "--expose-all");

    Partnership.shared().agree();
    assertThat(hospital.as("nurse").ok("decrypt", sealed).out()).isEqualTo(Bytes.of(CONTENT));
  }

  @Test
  void ingestSealsForOneOrganisationOrForTwo() {
    for (String policy : List.of("to=researcher", "to=researcher&to=hospital/nurse")) {
      Call.Answer answer =
          institute
              .call("newcomer", "/authority/ingest?name=scan&" + policy)
              .post("application/octet-stream", policy);
      assertThat(answer.status()).as(answer.body()).isEqualTo(200);
      assertThat(institute.as("dean").ok("get", "scan", "-o", "-").text()).isEqualTo(policy);
    }
    assertThat(hospital.as("nurse").ok("get", "scan", "-o", "-").text()).contains("hospital/nurse");
    assertThat(
            institute
                .call("newcomer", "/authority/ingest?name=scan&to=reseacher")
                .post("application/octet-stream", "x")
                .status())
        .isEqualTo(400);
  }

  private void revokedAreRefused(Path copy) {
    institute.as("professor").fails(4, "get", "trial.csv", "-o", "-");
    institute.as("professor").fails(3, "decrypt", copy);
    hospital.as("surgeon").fails(3, "get", "trial.csv", "-o", "-");
    hospital.as("surgeon").fails(3, "decrypt", copy);
  }

  /** As the authorities hold them now. */
  private static List<String> keysOfOthers() throws IOException {
    return List.of(
        issuedKeys(hospital, "director"),
        issuedKeys(hospital, "nurse"),
        issuedKeys(institute, "dean"));
  }

  private static String issuedKeys(Partnership.Member member, String account) throws IOException {
    DeviceFile device = DeviceFile.of(member.as(account));
    String route = "/authority/devices/" + device.keys().deviceId() + "/keys";
    return device.comparable(member.call(account, route).get());
  }
}
