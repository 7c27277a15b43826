package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.hierarchy.HierarchyEditor;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** A space's name, state and keys, and its two roles, which are no roles to anyone. */
class SpaceRolesTest extends WithASpace {
  @Test
  void itsRolesAreOnNoListAndNoNameFindsThem() throws IOException {
    allow("--role", ward, "--edit");
    String readers = "readers of " + space;

    for (String listing :
        List.of(
            "roles list",
            "roles export",
            "members list",
            "members export",
            "managers list",
            "users list")) {
      assertThat(admin.ok((Object[]) listing.split(" ")).text()).as(listing).doesNotContain(space);
    }
    assertThat(manager.client().me().roles()).isEmpty();
    assertThat(admin.fails(2, "members", "grant", lead, readers)).contains("There is no role");
    admin.fails(2, "managers", "add", lead, readers);
    admin.fails(2, "roles", "link", readers, ward);
    admin.fails(2, "roles", "unlink", ward, "editors of " + space);
    admin.fails(2, "roles", "rename", readers, "other");
    admin.fails(2, "roles", "retire", readers);
    admin.fails(2, "recipient", readers);
    admin.fails(2, "partners", "expose", "institute", readers);
  }

  @Test
  void pruningImportsLeaveItAlone() throws IOException {
    allow("--role", ward);
    for (String table : List.of("roles", "members")) {
      Path file = Scratch.newFolder("export").resolve("all.csv");
      admin.ok(table, "export", "-o", file);

      assertThat(admin.ok(table, "import", file, "--prune", "--dry-run", "--json").text())
          .doesNotContain(space, lead);
    }
  }

  @Test
  void aPartnerToWhichAllIsExposedSeesNothingOfIt() throws IOException {
    Organisation institute = Partnership.shared().institute;
    SignedBoard signed =
        institute
            .call("dean", "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of("dean", "hospital/nurse"), Map.of()))
            .as(SignedJointKey.class)
            .partners()
            .getFirst();
    Board view =
        Board.verifyView(
            signed.board(),
            OrganisationId.parse(signed.organisationId()),
            OrganisationId.parse(institute.admin().client().account().organisationId()));

    assertThat(view.roleNamed(ward)).isPresent();
    assertThat(view.spaceNamed(space)).isEmpty();
    assertThat(view.roles()).allMatch(role -> role.name() != null);
  }

  @Test
  void aPreviewOfALinkNamesTheSpaceThatItWouldOpen() throws IOException {
    allow("--role", ward);
    String senior = crew.role("senior");
    var link = new HierarchyChange.Edit(HierarchyChange.Action.LINK, ward, senior);

    List<AccessChange> effects = admin.client().roles().preview(new HierarchyChange(List.of(link)));

    assertThat(effects).extracting(AccessChange::name).containsExactly(senior);
    assertThat(effects.getFirst().gains().roles()).containsExactly("readers of " + space, ward);
  }

  @Test
  void itIsRenamedArchivedAndLimited() throws IOException {
    String other = Scratch.uniqueName("other");
    admin.ok("spaces", "create", other);
    assertThat(manager.fails(2, command("rename", other.toUpperCase(Locale.ROOT))))
        .contains("already a space");
    manager.fails(2, command("rename", ".."));
    manager.fails(2, command("rename", "a/b"));

    String renamed = Scratch.uniqueName("trial");
    manager.ok(command("rename", renamed));
    manager.fails(4, command("show"));
    space = renamed;
    assertThat(manager.ok(command("archive", "--json")).json().path("archived").asBoolean())
        .isTrue();
    assertThat(manager.ok("spaces", "list").text()).contains("/" + renamed, "manage (archived)");
    manager.ok(command("unarchive"));
    admin.ok(command("quota", "2MB"));
    assertThat(manager.client().spaces().usage("/" + space).quota()).isEqualTo(2_000_000);
    admin.fails(2, command("quota", "0"));
    admin.ok(command("quota", "default"));

    assertThat(details().quota()).isNull();
    assertThat(records())
        .extracting(AuditEvent::kind)
        .containsSubsequence(
            "space-created",
            "space-renamed",
            "space-archived",
            "space-unarchived",
            "space-quota",
            "space-quota");
    assertThat(records().getLast().roles().getFirst().name()).isEqualTo("readers of " + renamed);
  }

  @Test
  void anAuditorGetsTheNameKeyForTheirOwnDeviceAndOnTheRecord() throws IOException {
    String path = "/authority/spaces/" + details().id() + "/name-key";
    var auditors = new NameKeyRequest(crew.hospital.clients().as("auditor").deviceId());
    var managers = new NameKeyRequest(manager.client().deviceId());

    assertThat(crew.hospital.call(lead, path).post(managers).status()).isEqualTo(403);
    assertThat(crew.hospital.call("auditor", path).post(managers).status()).isEqualTo(404);
    assertThat(crew.hospital.call("auditor", path).post(auditors).status()).isEqualTo(200);

    assertThat(records())
        .filteredOn(event -> event.is(AuditKind.NAME_KEY))
        .extracting(event -> event.actor().name())
        .containsExactly("auditor");
  }

  @Test
  void anImportThatWasPreparedBeforeASpaceWasLinkedGivesItTheRightKeys() throws IOException {
    String senior = crew.role("senior");
    Node node = crew.hospital.node(Side.AUTHORITY);
    HierarchyEditor editor = node.bean(HierarchyEditor.class);
    HierarchyEditor.Prepared prepared =
        editor.prepare(
            List.of(new HierarchyChange.Edit(HierarchyChange.Action.LINK, ward, senior)));
    allow("--role", ward, "--edit");

    node.bean(Changes.class).run(change -> editor.apply(change, prepared));

    manager.ok("put", note(), "--as", "/" + space + "/note.txt");
    for (String role : List.of(senior, ward)) {
      assertThat(
              crew.login(crew.holder(role)).ok("get", "/" + space + "/note.txt", "-o", "-").text())
          .isEqualTo("a note");
    }
  }

  @Test
  void explainSaysWhoReadsItAndItsFiles() throws IOException {
    String holder = crew.holder(ward);
    String outsider = crew.holder(crew.role("other"));
    String file = "/" + space + "/note.txt";
    allow("--role", ward, "--edit");
    manager.ok("put", note(), "--as", file);
    Shell auditor = crew.hospital.as("auditor");

    for (String name : List.of("/" + space, file)) {
      assertThat(auditor.ok("explain", holder, name).text())
          .contains("can read", name, ward + " > editors of " + space);
      assertThat(auditor.ok("explain", outsider, name).text())
          .contains("cannot read", "does not let them in");
      assertThat(auditor.ok("explain", "--file", name).text())
          .contains(holder, lead)
          .doesNotContain(outsider);
      assertThat(auditor.ok("explain", "institute/dean", name).text()).contains("cannot read");
    }
    assertThat(auditor.ok("explain", "--role", ward).text()).contains(file);
    deny("--role", ward);
    assertThat(auditor.ok("explain", "--role", ward).text()).doesNotContain(space);
  }

  private static Path note() throws IOException {
    return Files.writeString(Scratch.newFolder("work").resolve("note.txt"), "a note");
  }
}
