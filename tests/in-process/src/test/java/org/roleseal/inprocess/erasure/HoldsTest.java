package org.roleseal.inprocess.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.erasure.Hospital.CONTENT;
import static org.roleseal.inprocess.erasure.Hospital.REASON;
import static org.roleseal.inprocess.erasure.Hospital.erase;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.client.Roleseal;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;

class HoldsTest extends InAHospital {
  @Test
  void aHoldOnAFileStopsEveryLossForAdministratorsTooUntilItIsLifted() throws Exception {
    String space = hospital.space();
    hospital.put(patient);
    hospital.put(patient);
    surgeon.fails(3, "holds", "add", patient, "--reason", REASON);
    admin.ok("holds", "add", patient, "--reason", patient + " v. us");

    assertThat(surgeon.fails(3, "versions", patient, "--prune")).contains("under a hold");
    surgeon.fails(3, "share", patient, "--to", "nurse", "--rekey");
    surgeon.fails(3, "mv", patient, space + "/");
    admin.fails(3, "erase", patient, "--reason", REASON);
    surgeon.ok("rm", patient);
    admin.fails(3, "bin", "empty", patient);
    surgeon.ok("bin", "restore", patient);
    surgeon.fails(3, "holds", "remove", patient);
    assertThat(surgeon.ok("versions", patient, "--json").json()).hasSize(2);
    assertThat(hospital.home.as("auditor").ok("holds", "list").text()).contains(patient + " v. us");

    admin.ok("holds", "remove", patient);

    assertThat(admin.ok("audit", "list", "--file", patient).text())
        .contains("hold-placed", "hold-lifted", "refusal: purge");
    erase(admin, patient);
    assertThat(hospital.where(patient)).isEmpty();
  }

  @Test
  void aHoldOnAnOwnFolderCoversLaterFilesAndKeepsThemInIt() throws Exception {
    hospital.put(patient + "/a");
    admin.ok("holds", "add", patient, "--reason", REASON);
    WholeFiles.put(nurse.client(), patient + "/later", CONTENT, "nurse");

    surgeon.fails(3, "mv", patient + "/a", Hospital.patient());
    surgeon.ok("mv", patient + "/a", patient + "/deeper/b");
    nurse.fails(3, "erase", patient + "/later", "--reason", REASON);

    admin.ok("holds", "remove", patient);
    erase(admin, "-r", patient, "--all-owners");
    assertThat(hospital.where(patient)).isEmpty();
  }

  @Test
  void inASpaceAHoldReachesDownAndStopsThePurgeOfAFolderAbove() throws IOException {
    String space = hospital.space();
    hospital.store(space + "/top/held/a");
    hospital.store(space + "/top/free");
    nurse.fails(3, "holds", "add", space + "/top/held", "--reason", REASON);
    surgeon.ok("holds", "add", space + "/top/held", "--reason", REASON);

    nurse.fails(3, "mv", space + "/top/held/a", space + "/top/");
    surgeon.fails(3, "mv", space + "/top/held/a", patient, "--to", "nurse");
    admin.fails(3, "erase", space + "/top/held/a", "--reason", REASON);
    admin.fails(3, "erase", "-r", space, "--reason", REASON);
    erase(surgeon, space + "/top/free");
    nurse.ok("mv", space + "/top/held", space + "/top/renamed");
    nurse.ok("rm", "-r", space + "/top");
    surgeon.fails(3, "bin", "empty", space + "/top");

    surgeon.ok("holds", "remove", space + "/top/renamed");
    surgeon.ok("bin", "empty", space + "/top");
  }

  @Test
  void aManagerLiftsNoHoldOfAnothersAndEachReasonIsLiftedByItself() throws IOException {
    String space = hospital.space();
    hospital.store(space + "/a");
    String first =
        admin
            .ok("holds", "add", space, "--reason", "Inspection", "--json")
            .json()
            .at("/holds/0/id")
            .asString();

    surgeon.fails(3, "holds", "remove", space);
    admin.ok("holds", "add", space, "--reason", "Lawsuit");
    assertThat(admin.fails(2, "holds", "remove", space)).contains(first, "Lawsuit");
    admin.ok("holds", "remove", first);

    surgeon.fails(3, "erase", space + "/a", "--reason", REASON);
  }

  @Test
  void aShorterLeastTimeFreesNothingThatIsStored() throws IOException {
    String space = hospital.space();
    hospital.store(space + "/old");
    hospital.store(space + "/old");
    surgeon.fails(3, "holds", "retention", space, "10y");
    admin.ok("holds", "retention", space, "10y");
    assertThat(nurse.ok("holds", "retention", space).text()).contains("3653d");

    assertThat(admin.ok("holds", "retention", space, "none").text()).contains("are kept longer");
    hospital.advance(Duration.ofSeconds(2));
    hospital.store(space + "/new");

    erase(surgeon, space + "/new");
    assertThat(admin.fails(3, "erase", space + "/old", "--reason", REASON)).contains("retention");
    surgeon.fails(3, "versions", space + "/old", "--prune");
    surgeon.fails(3, "mv", space + "/old", patient, "--to", "nurse");
  }

  @Test
  void theBinsTimerLeavesWhatIsHeldOrTooYoungAndPurgesItOnceItIsFree() throws Exception {
    try (Organisation clinic = Organisation.onOneNode("clinic").set("bin-time", "1h").start()) {
      clinic.addHeldRole("admin");
      Roleseal client = clinic.onTheClock("admin");
      client.spaces().create("ward");
      client.files().remove(WholeFiles.put(client, "held", CONTENT, "admin"));
      client.files().remove(WholeFiles.put(client, "free", CONTENT, "admin"));
      client.files().put("/ward/folder/young", new ByteArrayInputStream(CONTENT));
      client.entries().removeAll("/ward/folder");
      HoldInfo hold = client.holds().add("held", REASON).getFirst();
      client.holds().setRetention("ward", Duration.ofHours(5));

      sweepAfter(clinic, Duration.ofHours(2));
      assertThat(client.bin().list()).extracting(one -> one.file().name()).containsExactly("held");
      assertThat(client.bin().list("/ward")).hasSize(1);
      assertThat(clinic.store().objects(".payload")).hasSize(2);

      client.holds().remove(hold);
      sweepAfter(clinic, Duration.ofHours(25));
      assertThat(clinic.store().objects(".payload")).isEmpty();
    }
  }

  @Test
  void aPurgeThatRacesWithAHoldComesWhollyBeforeItOrIsRefused() throws IOException {
    for (int round = 0; round < 6; round++) {
      String folder = patient + round;
      String id = hospital.put(folder + "/a");
      surgeon.ok("rm", folder + "/a");
      Call purge = hospital.home.call("surgeon", "/gateway/bin/" + id);
      Call hold = hospital.home.call("admin", "/gateway/holds");

      var purging =
          CompletableFuture.supplyAsync(
              () -> purge.send("DELETE", HttpRequest.BodyPublishers.noBody()).status(),
              Thread::startVirtualThread);
      int held =
          hold.post(new HoldRequest(round % 2 == 0 ? folder : id, null, null, REASON)).status();

      assertThat(List.of(held, purging.join())).isIn(List.of(200, 403), List.of(404, 204));
    }
  }

  private static void sweepAfter(Organisation clinic, Duration span) {
    clinic.clock().advance(span);
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
  }
}
