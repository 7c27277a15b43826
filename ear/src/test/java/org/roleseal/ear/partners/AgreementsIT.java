package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.ear.fixture.Capsules;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.fixture.Wiretap;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;
import tools.jackson.databind.JsonNode;

/** The life of agreements, among the hospital, the institute and a clinic that joins them. */
class AgreementsIT {
  private static final Bytes CONTENT = Bytes.of(WholeFiles.random(500));
  private static final Terms EVERYTHING = new Terms(RoleChoice.ALL, RoleChoice.ALL, null);
  private static Partnership.Member hospital;
  private static Partnership.Member institute;
  private static Server server;
  private static Wiretap wiretap;
  private static URI direct;
  private static Shell clinic;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    // A third organisation needs a server and keys of its own, but can borrow a realm.
    ServerOptions options =
        Organisation.INSTITUTE.serverOptions().withSetting("organisation", "clinic");
    wiretap = new Wiretap(options.port());
    direct = Loopback.address(options.port());
    server = Organisation.start(options.withSetting("url", wiretap.url().toString())).getFirst();
    clinic =
        new Shell(Stage.newFolder("home"), "admin")
            .login(wiretap.url(), "admin", Organisation.INSTITUTE.password("admin"));
    clinic.ok("roles", "add", "gp");
    clinic.ok("members", "grant", "admin", "gp");
  }

  @AfterEach
  void leaveTheOthersAsTheyWere() {
    wiretap.stall(false);
    List.of(hospital, institute).forEach(member -> member.admin().run("partners", "end", "clinic"));
    List.of("hospital", "institute").forEach(name -> clinic.run("partners", "end", name));
  }

  @AfterAll
  static void stop() throws IOException {
    server.stop();
    wiretap.close();
  }

  @Test
  void trustIsNotTransitiveAndOneFileOpensInAllThreeOnceItsOriginHasAgreedWithBoth()
      throws IOException {
    agree(institute, List.of("--expose-all"), List.of("--expose-all"));
    Path forTwo = seal(hospital.as("surgeon"), "surgeon", "institute/dean");
    hospital
        .as("surgeon")
        .ok("put", plain(), "--as", "three/two", "--to", "surgeon", "--to", "institute/dean");
    opens(institute.as("dean"), forTwo);
    clinic.fails(3, "decrypt", forTwo);
    assertThat(clinic.ok("ls", "three/", "--json").json()).isEmpty();
    hospital.as("surgeon").fails(2, "encrypt", plain(), "--to", "surgeon", "--to", "clinic/gp");

    agree(hospital, List.of(), List.of("--expose", "gp", "--no-send"));
    clinic.fails(3, "decrypt", forTwo);
    hospital
        .as("surgeon")
        .ok(
            "put",
            plain(),
            "--as",
            "three/all",
            "--to",
            "surgeon",
            "--to",
            "institute/dean",
            "--to",
            "clinic/gp");
    for (Shell reader : List.of(hospital.as("director"), institute.as("dean"), clinic)) {
      assertThat(reader.ok("get", "three/all", "-o", "-").out()).isEqualTo(CONTENT);
    }
    assertThat(clinic.ok("ls", "three/").text())
        .contains("three/all")
        .doesNotContain("three/two", "dean");
  }

  @Test
  void eachDirectionIsSeparate() throws IOException {
    agree(hospital, List.of("--expose", "nurse", "--no-send"), List.of("--expose-all"));
    opens(hospital.as("nurse"), seal(clinic, "gp", "hospital/nurse"));
    clinic.fails(2, "encrypt", plain(), "--to", "gp", "--to", "hospital/surgeon");
    assertThat(
            hospital.as("nurse").fails(2, "encrypt", plain(), "--to", "nurse", "--to", "clinic/gp"))
        .contains("No agreement");
  }

  @Test
  void onlySendersShareOutwardAndWhatTheySentStaysOpen() throws IOException {
    agree(hospital, List.of("--senders", "surgeon"), List.of("--expose-all"));
    Path bySenior = seal(hospital.as("director"), "nurse", "clinic/gp");
    assertThat(hospital.as("nurse").fails(3, "put", plain(), "--to", "nurse", "--to", "clinic/gp"))
        .contains("no role that may seal files to clinic");

    // Anyone is shown a partner's keys for the sake of its names, so the origin has the last word.
    Path byOutsider = sealWithoutAsking(hospital.as("finance"));
    assertThat(clinic.fails(3, "decrypt", byOutsider)).contains("not allowed to seal");
    assertThat(commit("finance", byOutsider).body())
        .contains("no role that may seal files to clinic");

    hospital.admin().ok("partners", "senders", "clinic", "finance");
    opens(clinic, bySenior);
    opens(clinic, byOutsider);
    hospital.as("surgeon").fails(3, "encrypt", plain(), "--to", "nurse", "--to", "clinic/gp");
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
  void aPartnerThatStallsShowsAsUnreachable() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "stall/theirs", "--to", "gp", "--to", "hospital/nurse");
    Shell nurse = hospital.as("nurse");
    nurse.ok("put", plain(), "--as", "stall/ours", "--to", "nurse");
    assertThat(nurse.ok("ls", "stall/").text()).contains("ours", "theirs");

    wiretap.stall(true);
    Shell.Result listing = nurse.ok("ls", "stall/");
    assertThat(listing.text()).contains("ours").doesNotContain("theirs");
    assertThat(listing.err()).contains("'clinic' is unreachable");
    assertThat(nurse.ok("get", "stall/ours", "-o", "-").out()).isEqualTo(CONTENT);
  }

  @Test
  void aPartnerThatIsKnownToHangIsNotCalledUntilItIsBack() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "hang/theirs", "--to", "gp", "--to", "hospital/nurse");
    Shell nurse = hospital.as("nurse");
    nurse.ok("put", plain(), "--as", "hang/before", "--to", "nurse", "--to", "clinic/gp");
    long probes = heard("/health/ready");

    wiretap.stall(true);
    nurse.ok("ls", "hang/");
    // A second probe follows only one that has timed out.
    await().atMost(Duration.ofSeconds(30)).until(() -> heard("/health/ready") >= probes + 2);
    long calls = heard("/federation/");

    assertThat(nurse.fails(6, "get", "hang/mistyped", "-o", "-"))
        .contains("no file 'hang/mistyped'", "clinic did not answer");
    nurse.ok("put", plain(), "--as", "hang/meanwhile", "--to", "nurse", "--to", "clinic/gp");
    assertThat(heard("/federation/")).isEqualTo(calls);

    wiretap.stall(false);
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> nurse.ok("get", "hang/theirs", "-o", "-"));
    assertThat(clinic.ok("get", "hang/meanwhile", "-o", "-").out()).isEqualTo(CONTENT);
  }

  @Test
  void aReaderWaitsItsTurnAtAPartnerThatIsBusy() throws IOException {
    agree(hospital, List.of("--expose-all"), List.of("--expose-all"));
    clinic.ok("put", plain(), "--as", "busy/theirs", "--to", "gp", "--to", "hospital/nurse");

    try (var busy = wiretap.admitLiar()) {
      busy.beBusyOnce("/payload");
      assertThat(hospital.as("nurse").ok("get", "busy/theirs", "-o", "-").out()).isEqualTo(CONTENT);
      assertThat(busy.requests()).filteredOn(request -> request.endsWith("/payload")).hasSize(2);
    }
  }

  /** How many requests for such routes the clinic's address has had. */
  private static long heard(String route) {
    return Pattern.compile("/api/v1" + route).matcher(wiretap.heard()).results().count();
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

  private static Invitation endAndInviteWhileTheClinicIsDown() throws IOException {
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

  private static Bytes introductionOfTheClinic() {
    return atTheClinic("/sign-in").get().as(SignInSettings.class).introduction();
  }

  private static Invitation invite(Bytes introduction) {
    return hospital
        .call("admin", "/authority/partners/invitations")
        .post(new InvitationRequest(introduction, EVERYTHING))
        .as(Invitation.class);
  }

  private static Call.Answer accept(Invitation invitation) {
    String fingerprint = invitation.partner().fingerprint();
    return atTheClinic("/authority/partners/acceptances")
        .post(new AcceptanceRequest(invitation.message(), fingerprint, EVERYTHING));
  }

  /** Past the wiretap, whose connections a test may have cut. */
  private static Call atTheClinic(String path) {
    return Organisation.INSTITUTE.call(direct, "admin", path);
  }

  private void agree(Partnership.Member inviter, List<String> itsTerms, List<String> clinicsTerms)
      throws IOException {
    var invited =
        inviter
            .admin()
            .ok(
                Stream.concat(
                        Stream.of("partners", "invite", wiretap.url(), "--json"), itsTerms.stream())
                    .toArray())
            .json();
    Path invitation =
        Files.writeString(folder.resolve("invitation"), invited.path("invitation").asString());
    clinic.ok(
        Stream.concat(
                Stream.of(
                    "partners",
                    "accept",
                    invitation,
                    "--fingerprint",
                    invited.path("fingerprint").asString()),
                clinicsTerms.stream())
            .toArray());
  }

  private static JsonNode agreementOf(Shell shell, String partner) {
    return shell
        .ok("partners", "list", "--json")
        .json()
        .valueStream()
        .filter(one -> one.path("name").asString().equals(partner))
        .findAny()
        .orElseThrow();
  }

  private Path seal(Shell writer, String... roles) throws IOException {
    Path file = Files.createTempFile(folder, "sealed", ".age");
    writer.ok(
        Stream.concat(
                Stream.of("encrypt", plain(), "-o", file),
                Stream.of(roles).map(role -> "--to=" + role))
            .toArray());
    return file;
  }

  /** As a client would that skips the gateway's refusal. */
  private Path sealWithoutAsking(Shell writer) throws IOException {
    SignedJointKey signed =
        hospital
            .call(writer.profile(), "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of(), Map.of()))
            .as(SignedJointKey.class);
    Encapsulation fresh = Capsules.under(signed, "nurse", "clinic/gp");
    PolicyKeys keys =
        Capsules.keys(
            signed,
            request -> hospital.call(writer.profile(), "/gateway/kem-keys").post(request),
            "nurse",
            "clinic/gp");
    Path file = folder.resolve("unasked.age");
    try (OutputStream out = Files.newOutputStream(file);
        FileKey key = FileKey.random()) {
      out.write(
          Header.of(
                  List.of(
                      DeviceFile.of(writer)
                          .author()
                          .seal(fresh, keys, key, Instant.now(), null, null)),
                  key)
              .encode()
              .toArray());
      Payload.seal(key, new ByteArrayInputStream(CONTENT.toArray()), out);
    }
    return file;
  }

  /** Offers a sealed file's header as that of a stored file. */
  private static Call.Answer commit(String account, Path file) throws IOException {
    Upload upload =
        hospital
            .call(account, "/gateway/uploads")
            .post(new UploadRequest("unasked", null))
            .as(Upload.class);
    Bytes header = Header.read(new ByteArrayInputStream(Files.readAllBytes(file))).encode();
    return hospital
        .call(account, "/gateway/uploads/" + upload.id() + "/commit")
        .post(new Commit(upload.fileId(), upload.version(), header));
  }

  private static void opens(Shell reader, Path file) {
    assertThat(reader.ok("decrypt", file).out()).isEqualTo(CONTENT);
  }

  private Path plain() throws IOException {
    return Files.write(folder.resolve("plain"), CONTENT.toArray());
  }
}
