package org.roleseal.inprocess.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.inprocess.erasure.Hospital.CONTENT;
import static org.roleseal.inprocess.erasure.Hospital.REASON;
import static org.roleseal.inprocess.erasure.Hospital.copy;
import static org.roleseal.inprocess.erasure.Hospital.erase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.client.Access;
import org.roleseal.client.ErasureScope;
import org.roleseal.client.Erasures;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.gateway.erasure.PartnerErasuresBean;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Scratch;
import tools.jackson.databind.JsonNode;

class ErasureTest extends InAHospital {
  @Test
  void aFolderGoesWithItsVersionsCopiesAndNamesAtThePartnerToo() throws Exception {
    String folder = "patients/" + patient;
    String other = "patients/" + Hospital.patient() + "/scan";
    hospital.put(other);
    long objects = hospital.home.store().objects(".payload").size();
    hospital.put("inbox/" + patient + ".pdf");
    Path beforeRename = copy(nurse, "inbox/" + patient + ".pdf");
    surgeon.ok("mv", "inbox/" + patient + ".pdf", folder + "/scan");
    hospital.put(folder + "/scan");
    hospital.put(folder + "/binned");
    hospital.put(folder + "/purged");
    Path ofPurged = copy(hospital.dean, folder + "/purged");
    Path ofStored = copy(hospital.dean, folder + "/scan");
    hospital.dean.ok("decrypt", ofStored);
    surgeon.ok("rm", folder + "/binned");
    surgeon.ok("rm", folder + "/purged");
    surgeon.ok("bin", "empty", folder + "/purged");
    hospital.dean.ok("decrypt", ofPurged);
    nurse.fails(4, "get", folder + "/purged", "-o", "-");
    hospital
        .home
        .call("surgeon", "/gateway/uploads")
        .post(new UploadRequest(folder + "/unfinished"));
    hospital
        .home
        .call("surgeon", "/gateway/uploads")
        .post(new UploadRequest(folder + "/huge", Long.MAX_VALUE));
    assertThat(hospital.where(patient))
        .contains(
            "gateway stored_file",
            "gateway audit_record",
            "gateway audit_capsule",
            "gateway upload",
            "export",
            "partner's gateway partner_capsule",
            "partner's gateway audit_record",
            "partner's export");

    JsonNode receipt = erase(admin, "-r", folder);

    for (Path copy : List.of(beforeRename, ofPurged, ofStored)) {
      for (Shell reader : List.of(surgeon, nurse, hospital.dean)) {
        assertThat(reader.fails(3, "decrypt", copy)).contains("recalled");
      }
    }
    admin.ok("unrecall", ofStored);
    surgeon.fails(3, "decrypt", ofStored);
    // Nobody brings the name back by asking for it.
    nurse.fails(4, "get", folder + "/scan", "-o", "-");
    hospital.dean.fails(4, "get", folder + "/scan", "-o", "-");
    hospital.home.call("nurse", "/authority/audit?file=" + patient).get();
    assertThat(hospital.where(patient)).isEmpty();
    assertThat(hospital.home.store().objects(".payload")).hasSize((int) objects);
    assertThat(WholeFiles.get(hospital.dean.client(), other)).isEqualTo(CONTENT);
    assertThat(receipt.toString()).doesNotContain(patient);
    assertThat(receipt.at("/erasure/files").asInt()).isEqualTo(3);
    assertThat(receipt.at("/erasure/databasesRewritten").asBoolean()).isTrue();
    assertThat(receipt.at("/erasure/partners/0/confirmed").isString()).isTrue();
    assertThat(admin.ok("audit", "list", "--kind", "erasure", "--by", "admin").text())
        .contains(REASON);
    admin.ok("audit", "verify");
    hospital.partner.admin().ok("audit", "verify");
  }

  @Test
  void inASpaceAnAdministratorErasesWhatIsRemovedPurgedAndMovedInAndDevicesFollow()
      throws Exception {
    String space = hospital.space();
    String folder = space + "/" + patient;
    hospital.store(space + "/stays");
    JsonNode room = surgeon.ok("quota", space, "--json").json();
    hospital.put(patient + ".pdf");
    surgeon.ok("mv", patient + ".pdf", folder + "/deep/" + patient + ".pdf");
    hospital.store(folder + "/binned/a");
    hospital.store(folder + "/purged");
    Path sealed = copy(hospital.dean, "//hospital" + folder + "/purged");
    surgeon.ok("rm", "-r", folder + "/binned");
    surgeon.ok("rm", folder + "/purged");
    surgeon.ok("bin", "empty", folder + "/purged");
    assertThat(nurse.ok("ls", "-r", space).text()).contains(patient);
    assertThat(hospital.dean.ok("ls", "-r", "//hospital" + space).text()).contains(patient);
    List<Path> logs = indexLogs(nurse);
    assertThat(hospital.where(patient)).contains("export", "gateway audit_capsule");
    admin.ok("spaces", "archive", space);

    assertThat(admin.fails(2, "erase", folder, "--reason", REASON)).contains("-r");
    assertThat(admin.fails(2, "erase", "-r", folder, "--reason", "for " + patient))
        .contains("holds a name");
    assertThat(erase(admin, "-r", folder).at("/erasure/files").asInt()).isEqualTo(7);

    assertThat(hospital.where(patient)).isEmpty();
    assertThat(nurse.ok("ls", "-r", space).text()).contains("stays").doesNotContain(patient);
    assertThat(indexLogs(nurse)).isNotEmpty().isNotEqualTo(logs);
    assertThat(nurse.ok("ls", space).text()).doesNotContain(patient);
    assertThat(hospital.dean.ok("ls", "-r", "//hospital" + space).text()).doesNotContain(patient);
    hospital.dean.fails(3, "decrypt", sealed);
    assertThat(surgeon.ok("bin", "list", space, "--json").json()).isEmpty();
    assertThat(surgeon.ok("quota", space, "--json").json()).isEqualTo(room);
    admin.ok("spaces", "unarchive", space);
    hospital.store(folder + "/again");
  }

  @Test
  void whatWasPurgedFromASpaceIsFoundByItsPath() throws IOException {
    String path = hospital.space() + "/notes/" + patient;
    hospital.store(path);
    Path sealed = copy(nurse, path);
    surgeon.ok("rm", path);
    surgeon.ok("bin", "empty", path);
    nurse.ok("decrypt", sealed);

    nurse.fails(3, "erase", path, "--reason", REASON);
    erase(surgeon, path);

    nurse.fails(3, "decrypt", sealed);
    surgeon.fails(4, "erase", path, "--reason", REASON);
  }

  @Test
  void itIsForTheOwnerAndAdministratorsAndAnAuditorOnlyLooks() throws IOException {
    hospital.put(patient);
    Shell auditor = hospital.home.as("auditor");

    nurse.fails(3, "erase", patient, "--reason", REASON);
    hospital.home.as("newcomer").fails(4, "erase", patient, "--reason", REASON);
    hospital.dean.fails(4, "erase", Hospital.patient(), "--reason", REASON);
    auditor.fails(3, "erase", patient, "--reason", REASON);
    assertThat(auditor.ok("erase", patient, "--dry-run").text())
        .contains(patient, "surgeon", "stored");
    assertThat(WholeFiles.get(nurse.client(), patient)).isEqualTo(CONTENT);

    String id = erase(surgeon, patient).at("/erasure/id").asString();

    assertThat(auditor.ok("erasures", "list").text()).contains(id, "surgeon", REASON);
    nurse.fails(4, "erasures", "receipt", id);
  }

  @Test
  void aNameThatSeveralOwnersUseTakesOnlyWhatWasMeant() throws IOException {
    hospital.put(patient);
    String theirs = WholeFiles.put(nurse.client(), patient, CONTENT, "nurse").id();

    assertThat(admin.fails(2, "erase", patient, "--reason", REASON))
        .contains("nurse", "surgeon", "--all-owners");
    erase(admin, patient, "--owner", "surgeon");

    assertThat(WholeFiles.get(nurse.client(), theirs)).isEqualTo(CONTENT);
    assertThat(admin.ok("audit", "list", "--file", theirs).text()).contains(patient);
    hospital.put(patient);
    assertThat(erase(admin, patient, "--all-owners").at("/erasure/files").asInt()).isEqualTo(2);
  }

  @Test
  void aFileThatOnlyHadTheNameStaysAndLosesIt() throws Exception {
    String today = Hospital.patient();
    hospital.put(patient);
    WholeFiles.get(hospital.dean.client(), patient);
    surgeon.ok("mv", patient, today);

    erase(surgeon, patient);

    assertThat(WholeFiles.get(hospital.dean.client(), today)).isEqualTo(CONTENT);
    assertThat(hospital.where(patient)).isEmpty();
  }

  @Test
  void whatChangedSinceThePreviewIsNotErased() throws IOException {
    hospital.put(patient + "/a");
    Erasures erasures = surgeon.client().erasures();
    Erasures.Plan plan = erasures.preview(ErasureScope.of(patient).recursive());
    hospital.put(patient + "/b");

    assertThatThrownBy(() -> erasures.erase(plan, REASON))
        .isInstanceOf(RolesealException.Conflict.class);

    assertThat(surgeon.ok("ls", patient, "--json").json()).hasSize(2);
  }

  @Test
  void aReasonThatHoldsTheNameIsRefusedAndNotRecorded() throws Exception {
    hospital.put("patients/" + patient + "_Jo.pdf");

    assertThat(
            surgeon.fails(
                2, "erase", "patients/" + patient + "_Jo.pdf", "--reason", patient + " asked"))
        .contains("holds a name");
    surgeon.ok("erase", "patients/" + patient + "_Jo.pdf", "--reason", "Patient's request");

    assertThat(hospital.where(patient)).isEmpty();
  }

  @Test
  void aDetachedFileAndAStoredOneAreErasedByACopy() throws IOException {
    Path detached =
        Files.write(
            Scratch.newFolder("mail").resolve("letter.age"),
            WholeFiles.encrypt(surgeon.client(), Access.to("nurse"), CONTENT));
    hospital.put(patient);
    Path sealed = copy(nurse, patient);

    nurse.fails(3, "erase", detached, "--reason", REASON);
    erase(surgeon, detached, sealed);

    nurse.fails(3, "decrypt", detached);
    nurse.fails(4, "get", patient, "-o", "-");
  }

  @Test
  void aReceiptVerifiesWithoutASignInAndNotOnceItIsChanged() throws IOException {
    hospital.put(patient);
    Path receipt = Scratch.newFolder("receipts").resolve("receipt.json");
    surgeon.ok("erase", patient, "--reason", REASON, "-o", receipt);
    var stranger = new Shell(Scratch.newFolder("home"), "nobody");
    String ours = surgeon.client().account().organisationId();

    assertThat(stranger.ok("erasures", "verify", receipt, "--organisation", ours).text())
        .contains(REASON, "institute");
    hospital.dean.fails(5, "erasures", "verify", receipt);
    Files.writeString(receipt, Files.readString(receipt).replace(REASON, "Case 18"));
    surgeon.fails(5, "erasures", "verify", receipt);
  }

  @Test
  void aPartnerThatWasDownIsToldWhenItIsBack() throws Exception {
    hospital.put(patient);
    WholeFiles.get(hospital.dean.client(), patient);
    hospital.partner.node(Side.GATEWAY).stop();
    JsonNode receipt;
    try {
      receipt = erase(surgeon, patient);
    } finally {
      hospital.partner.node(Side.GATEWAY).start();
    }
    assertThat(receipt.at("/erasure/partners/0").has("confirmed")).isFalse();
    assertThat(hospital.where(patient)).contains("partner's export");

    hospital.sweep();

    assertThat(hospital.where(patient)).isEmpty();
    assertThat(surgeon.ok("erasures", "receipt", receipt.at("/erasure/id").asString()).text())
        .doesNotContain("has not confirmed");
  }

  @Test
  void aPartnersNoticeReachesNoneOfOurOwnRecords() throws IOException {
    String id = hospital.put(patient);
    WholeFiles.get(hospital.dean.client(), patient);
    var claim =
        new Erasure(
            Ids.random(),
            Instant.now(),
            Named.SYSTEM,
            "",
            List.of(new Erasure.ErasedItem(Erasure.ItemKind.FILE, id, null)));

    hospital
        .home
        .node(Side.GATEWAY)
        .bean(PartnerErasuresBean.class)
        .take(
            OrganisationId.parse(hospital.dean.client().account().organisationId()),
            new ErasureNotice(claim));

    assertThat(admin.ok("audit", "list", "--file", id, "--kind", "translation").text())
        .contains(patient);
    assertThat(WholeFiles.get(nurse.client(), patient)).isEqualTo(CONTENT);
  }

  @Test
  void aGatewayGetsNoEntrySignedAwayThatWasNotAskedFor() throws IOException {
    String space = hospital.space();
    String meant = hospital.store(space + "/" + patient);
    String other = hospital.store(space + "/other");
    String spaceId = surgeon.client().spaces().show(space).id();
    var entries = List.of(new ErasedEntry(spaceId, other, false));
    Warrant forAnother =
        hospital
            .home
            .call("surgeon", "/authority/erasure-warrants")
            .post(new WarrantRequest(List.of(new ErasedEntry(spaceId, meant, false)), List.of()))
            .as(Warrant.class);
    AuthorityLink seam = hospital.home.node(Side.GATEWAY).bean(AuthorityLink.class);

    assertThat(
            hospital
                .home
                .call("nurse", "/authority/erasure-warrants")
                .post(new WarrantRequest(entries, List.of()))
                .status())
        .isEqualTo(403);
    assertThatThrownBy(
            () ->
                seam.prepareErasure(
                    new AuthorityCall.PrepareErasure(entries, null, List.of(), List.of())))
        .hasMessageContaining("needs a warrant");
    assertThatThrownBy(
            () ->
                seam.prepareErasure(
                    new AuthorityCall.PrepareErasure(entries, forAnother, List.of(), List.of())))
        .hasMessageContaining("other entries");
    try (Liar liar = hospital.home.wiretap().admitLiar()) {
      liar.edit("/erasures/previews", "/subjects/0", subject -> subject.put("id", other));
      assertThat(surgeon.fails(5, "erase", space + "/" + patient, "--reason", REASON))
          .contains("other");
    }
  }

  @Test
  void anAdministratorsErasureTakesTheReasonsThatQuoteANameAndNoOthers() throws Exception {
    String space = hospital.space();
    String other = Hospital.patient();
    hospital.put("patients/" + patient + "/Scan");
    hospital.store(space + "/visits/" + other + ".csv");
    admin.ok("requests", "deny", hospital.ask("Scan of a neighbour"), "--note", "No");
    admin.ok("requests", "deny", hospital.ask("Rounds"), "--note", "Not for " + patient + ".");
    admin.ok("emergency", "allow", "surgeon", "--for", "nurse", "--time", "1h");
    nurse.ok("emergency", "take", "surgeon", "--reason", "I need " + other + ".csv");
    admin.ok("emergency", "disallow", "surgeon", "--for", "nurse");
    assertThat(hospital.where(patient)).contains("authority access_request");
    assertThat(hospital.where(other)).contains("authority emergency", "authority audit_record");

    erase(admin, "-r", "patients/" + patient, space + "/visits/" + other + ".csv");

    assertThat(hospital.where(patient)).isEmpty();
    assertThat(hospital.where(other)).isEmpty();
    assertThat(hospital.where("Scan of a neighbour"))
        .contains("authority access_request", "export");
    assertThat(admin.ok("emergency", "list").text()).contains("(erased)");
    admin.ok("audit", "verify");
  }

  @Test
  void neitherAnOwnerNorTheGatewayHasAReasonErased() throws Exception {
    hospital.put(patient);
    String request = hospital.ask("For " + patient);
    admin.ok("requests", "deny", request);
    var claim =
        new Erasure(
            Ids.random(),
            Instant.now(),
            Named.SYSTEM,
            REASON,
            List.of(new Erasure.ErasedItem(Erasure.ItemKind.REASONS, request, null)));
    Warrant forNone =
        hospital
            .home
            .call("admin", "/authority/erasure-warrants")
            .post(new WarrantRequest(List.of(), List.of(Hospital.patient())))
            .as(Warrant.class);
    AuthorityLink seam = hospital.home.node(Side.GATEWAY).bean(AuthorityLink.class);

    erase(surgeon, patient);
    assertThat(
            hospital
                .home
                .call("surgeon", "/authority/erasure-warrants")
                .post(new WarrantRequest(List.of(), List.of(patient)))
                .status())
        .isEqualTo(403);
    assertThatThrownBy(() -> seam.keep(Safeguards.of(claim), null))
        .hasMessageContaining("needs a warrant");
    assertThatThrownBy(() -> seam.keep(Safeguards.of(claim), forNone.signed()))
        .hasMessageContaining("other entries");

    assertThat(hospital.where(patient))
        .containsExactlyInAnyOrder("authority access_request", "authority audit_record", "export");
  }

  private static List<Path> indexLogs(Shell device) throws IOException {
    try (Stream<Path> files =
        Files.list(device.home().resolve("profiles", device.profile(), "spaces"))) {
      return files.filter(file -> file.toString().contains(".index-")).sorted().toList();
    }
  }
}
