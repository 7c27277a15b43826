package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.DeviceSignature;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;

/**
 * Where enrolment is by approval, a password alone destroys nothing. Only the private zone has the
 * setting.
 */
class DeviceSignaturesTest {
  private static final byte[] CONTENT = WholeFiles.random(50);
  private static Organisation clinic;
  private static Roleseal nurse;
  private static OrganisationId home;

  private final String name = Scratch.uniqueName("notes");

  /** An approved device whose requests the test signs itself. */
  private record Signer(BareDevice device, Bytes certificate) {
    String sign(String method, String target, String body, Instant time) {
      Bytes signed =
          new DeviceRequest(method, target, Bytes.utf8(body))
              .sign(device.identity().signingKey(), certificate, time);
      return Base64.getEncoder().encodeToString(signed.toArray());
    }

    String signDeletion(String target) {
      return sign("DELETE", target, "", clinic.clock().instant());
    }
  }

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.inTwoZones("clinic", "nurse").set("bin-time", "1m");
    clinic.node(Side.AUTHORITY).set("enrolment", "approval");
    clinic.start().addHeldRole("nurse");
    nurse = clinic.clients().as("nurse");
    clinic.admin().ok("devices", "approve", nurse.deviceId());
    home = OrganisationId.parse(nurse.account().organisationId());
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void aThiefsDeviceIsRefusedOnTheRecordAndTheOwnersIsNot() throws IOException {
    WholeFiles.put(nurse, name, CONTENT, "nurse");
    WholeFiles.put(nurse, name, CONTENT, "nurse");
    Shell owner = clinic.as("nurse");
    Shell thief = clinic.login("nurse");

    assertThat(thief.fails(3, "recall", name)).contains("approved device");
    thief.fails(3, "versions", name, "--prune");
    owner.ok("rm", name);
    thief.fails(3, "bin", "empty", name);
    owner.ok("bin", "restore", name);
    thief.fails(3, "erase", name, "--reason", "spite");
    assertThat(nurse.versions().list(name)).hasSize(2).noneMatch(FileInfo::recalled);
    assertThat(clinic.admin().ok("audit", "list", "--kind", "refusal", "--by", "nurse").text())
        .contains("approved device");

    owner.ok("versions", name, "--prune");
    owner.ok("recall", name);
    owner.ok("share", name, "--to", "nurse", "--rekey");
    owner.ok("rm", name);
    owner.ok("bin", "empty", name);
    assertThat(nurse.bin().list()).noneMatch(binned -> binned.file().name().equals(name));
  }

  @Test
  void anAdministratorsTokenReachesNoRouteThatDestroys() {
    String id = "0".repeat(32);
    for (String route :
        List.of(
            "DELETE /gateway/bin/" + id,
            "DELETE /gateway/files/" + id + "/versions?before=2",
            "DELETE /gateway/spaces/" + id + "/bin/" + id,
            "POST /gateway/files/" + id + "/recall",
            "POST /gateway/recalls",
            "POST /gateway/files/" + id + "/rewrites/" + id,
            "POST /gateway/spaces/" + id + "/rewrites",
            "POST /gateway/upgrades/" + id + "/versions/1",
            "POST /authority/erasure-warrants",
            "POST /authority/partners/invitations",
            "POST /authority/partners/acceptances",
            "PUT /authority/recovery-key",
            "DELETE /authority/recovery-key",
            "POST /gateway/erasures",
            "DELETE /gateway/holds/" + id,
            "PUT /gateway/spaces/" + id + "/retention",
            "POST /gateway/audit/prunings",
            "POST /authority/audit/prunings",
            "POST /authority/users/hand-overs",
            "POST /authority/absences/joins")) {
      String[] parts = route.split(" ", 2);
      Call.Answer answer =
          clinic
              .call("admin", parts[1])
              .header("Content-Type", "application/json")
              .send(parts[0], BodyPublishers.noBody());
      assertThat(answer.status()).as(route).isEqualTo(403);
      assertThat(answer.body()).as(route).contains("approved device");
    }
  }

  @Test
  void onlyAnApprovedDeviceSetsOrClearsTheRecoveryKey() throws IOException {
    Shell thief = clinic.login("admin");
    String key = thief.ok("keygen", "-o", Scratch.newFolder("keys").resolve("key")).text().strip();

    assertThat(thief.fails(3, "recovery", "set", key)).contains("approved device");
    clinic.admin().ok("recovery", "set", key);
    thief.fails(3, "recovery", "clear");
    clinic.admin().ok("recovery", "clear");
  }

  @Test
  void aSignatureHoldsOnceAndOnlyForItsRequestItsUserAndAnActiveDevice() throws IOException {
    String id = WholeFiles.put(nurse, name, CONTENT, "nurse").id();
    String prune = "/gateway/files/" + id + "/versions?before=1";
    Signer own = approved("nurse");
    String signature = own.signDeletion(prune);

    assertThat(delete(prune, DeviceSignature.OFFERED)).isEqualTo(DeviceSignature.WANTED);
    assertThat(delete(prune.replace("=1", "=2"), signature)).isEqualTo(422);
    assertThat(delete("/gateway/bin/" + id, signature)).isEqualTo(422);
    assertThat(delete(prune, own.sign("DELETE", prune, "{}", clinic.clock().instant())))
        .isEqualTo(422);
    assertThat(delete(prune, "not base64")).isEqualTo(422);
    assertThat(
            delete(
                prune, own.sign("DELETE", prune, "", clinic.clock().instant().minusSeconds(300))))
        .isEqualTo(403);
    assertThat(delete(prune, approved("newcomer").signDeletion(prune))).isEqualTo(403);
    assertThat(delete(prune, certifiedElsewhere(own).signDeletion(prune))).isEqualTo(422);

    assertThat(delete(prune, signature)).isEqualTo(200);
    assertThat(delete(prune, signature)).isEqualTo(403);

    Signer lost = approved("newcomer");
    String theirs = lost.signDeletion(prune);
    clinic.admin().ok("devices", "revoke", lost.device().id());
    // The revocation ends the sign-in in which that device enrolled, so this is another.
    Call.Answer answer =
        Call.to(clinic.node(Side.GATEWAY).settings().url(), ServerAddress.API_ROOT + prune)
            .token(clinic.as("newcomer").token(Side.GATEWAY))
            .header(DeviceSignature.HEADER, theirs)
            .send("DELETE", BodyPublishers.noBody());
    assertThat(answer.body()).contains("approved device");
  }

  @Test
  void theBinsTimerPurgesOnlyWhatADeviceRemoved() throws IOException {
    WholeFiles.put(nurse, name, CONTENT, "nurse");
    FileInfo unwanted = WholeFiles.put(nurse, name + "-old", CONTENT, "nurse");
    clinic.login("nurse").ok("rm", name);
    nurse.files().remove(unwanted);

    clinic.clock().advance(Duration.ofSeconds(70));
    clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
    clinic.clock().advance(Duration.ofSeconds(-70));

    assertThat(nurse.bin().list())
        .extracting(binned -> binned.file().name())
        .contains(name)
        .doesNotContain(unwanted.name());
    clinic.as("nurse").ok("bin", "restore", name);
    assertThat(WholeFiles.get(nurse, name)).isEqualTo(CONTENT);
  }

  @Test
  void anAdministratorsPasswordApprovesNoDeviceButTheOperatorDoes()
      throws IOException, SQLException {
    Shell thief = clinic.login("admin");
    String id = thief.client().deviceId();

    assertThat(thief.fails(3, "devices", "approve", id)).contains("server approve");
    thief.fails(3, "devices", "approve", clinic.login("nurse").client().deviceId());
    assertThat(thief.client().devices().awaitsApproval()).isTrue();

    clinic
        .node(Side.AUTHORITY)
        .database(Side.AUTHORITY)
        .execute(
            "insert into operator_order (id, placed, kind, argument) values ('%s', current_timestamp, 'approve', '%s')"
                .formatted(Ids.random(), id));
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    assertThat(thief.client().devices().state()).contains(DeviceInfo.DeviceState.ACTIVE);
  }

  @Test
  void revokingEveryDeviceDoesNotMakeTheNextOneTheFirst() throws IOException, SQLException {
    try (Organisation fresh =
        Organisation.onOneNode("fresh").set("enrolment", "approval").start()) {
      String first = fresh.admin().client().deviceId();
      fresh.admin().ok("devices", "approve", first);
      Shell thief = fresh.login("admin");
      thief.ok("devices", "revoke", first);

      thief.fails(3, "devices", "approve", thief.client().deviceId());
    }
  }

  private static int delete(String target, String signature) {
    return clinic
        .call("nurse", target)
        .header(DeviceSignature.HEADER, signature)
        .send("DELETE", BodyPublishers.noBody())
        .status();
  }

  private static Signer approved(String account) {
    BareDevice device =
        BareDevice.generate(home, clinic.call(account, "/authority/me").get().as(Me.class).id());
    clinic.call(account, "/authority/devices").post(device.enrolment("bare"));
    clinic.admin().ok("devices", "approve", device.id());
    return new Signer(
        device,
        clinic
            .call(account, "/authority/devices/" + device.id() + "/keys")
            .get()
            .as(DeviceKeys.class)
            .certificate());
  }

  private static Signer certifiedElsewhere(Signer own) {
    return new Signer(
        own.device(),
        DeviceCertificate.verify(own.certificate(), home).sign(SigningKey.generate()));
  }
}
