package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.decrypt;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.people.Member;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Conversation;
import org.roleseal.fixture.Shell;

/** Import and export through the command line. Each test has roles of its own. */
@ArquillianTest
class ImportIT {
  private static final String ROLES = "role,senior,description\n";
  private static final String MEMBERS = "user,role,until\n";
  private static Site site;
  private static Shell admin;

  @Deployment(testable = false)
  static EnterpriseArchive ear() {
    return Container.ear();
  }

  @BeforeEach
  void signIn() throws IOException {
    if (site == null) {
      site = new Site(Organisation.HOSPITAL, Container.url());
      admin = shell("admin");
    }
  }

  @Test
  void aFileIsReadInTheEncodingThatIsNamed() throws IOException {
    Path roles = file("role,senior\nie-Pielęgniarka,\n".getBytes(Charset.forName("windows-1250")));

    assertThat(
            admin
                .ok("roles", "import", roles, "--encoding", "windows-1250", "--dry-run")
                .text()
                .lines())
        .containsExactly("add role 'ie-Pielęgniarka'");
  }

  @Test
  void aDryRunShowsWhatTheImportThenDoes() throws IOException {
    String saved =
        "Roles;;\r\nSENIOR;Role;Description\r\nia-top;ia-Prüfung;Geräte, Abläufe\r\n;ia-top;\r\n";
    Path roles = file(saved.getBytes(Charset.forName("windows-1252")));
    Path members =
        file(MEMBERS + "Surgeon,IA-top,25.03.2131\nservice-account-scanner,ia-prüfung,\n");
    String before = admin.ok("roles", "export").text();

    assertThat(admin.run("roles", "import", roles).err()).contains("line 3", "--encoding");
    String western = "--encoding=windows-1252";
    assertThat(admin.ok("roles", "import", roles, western, "--dry-run").text().lines())
        .containsExactly(
            "add role 'ia-Prüfung', described as 'Geräte, Abläufe'",
            "add role 'ia-top'",
            "link 'ia-top' > 'ia-Prüfung'");
    assertThat(admin.ok("roles", "export").text()).isEqualTo(before);
    assertThat(admin.ok("roles", "import", roles, western).err().lines())
        .containsExactly("The file made 3 changes.");
    assertThat(admin.ok("members", "import", members, "--dry-run").text().lines())
        .containsExactly(
            "grant 'service-account-scanner' 'ia-Prüfung' without an end",
            "grant 'surgeon' 'ia-top' until 2131-03-25");
    assertThat(holders("ia-top")).isEmpty();

    Roleseal surgeon = site.as("surgeon");
    byte[] content = random(100);
    byte[] sealed = encrypt(site.admin(), Access.to("ia-Prüfung"), content);
    admin.ok("members", "import", members);

    assertThat(decrypt(surgeon, sealed)).isEqualTo(content);
    assertThat(site.admin().members().list("ia-top").getFirst().until())
        .isEqualTo(LocalDate.of(2131, 3, 26).atStartOfDay(surgeon.account().zone()).toInstant());
    assertThat(admin.ok("members", "import", members, "--json").json().path("changes")).isEmpty();
  }

  @Test
  void everyFaultIsToldAndNothingChanges() throws IOException {
    site.chain("ib-role");
    Shell.Result members =
        admin.run(
            "members",
            "import",
            file(MEMBERS + "nurse,ib-role,\n\nnobody,ib-role,\nsurgeon,ib-role,03/04/2131\n"));
    Shell.Result roles =
        admin.run("roles", "import", file(ROLES + "ib-new,ib-role,\nib-role,ib-new,\n"), "--json");

    assertThat(List.of(members.exit(), roles.exit())).containsOnly(2);
    assertThat(members.err())
        .containsSubsequence(
            "line 4: There is no user 'nobody'",
            "line 5: '03/04/2131' is an ambiguous",
            "2 faults");
    assertThat(roles.json().path("faults").path(0).path("line").asInt()).isEqualTo(3);
    assertThat(roles.err()).contains("cycle");
    assertThat(holders("ib-role")).isEmpty();
    assertThat(site.admin().roles().list()).extracting(RoleInfo::name).doesNotContain("ib-new");
  }

  @Test
  void aNameThatKeycloakCannotSearchForIsAnUnknownUser() throws IOException {
    site.chain("ik-role");
    for (String name : List.of("nur\0se", "\033[32mnurse", "é".repeat(3000))) {
      Shell.Result result = admin.run("members", "import", file(MEMBERS + name + ",ik-role,"));

      assertThat(result.err()).startsWith("line 2: There is no user");
    }
  }

  @Test
  void anExportImportsAgainWithoutAChange() throws IOException {
    site.chain("=ic+1", "@ic, \"odd\"", "-ic\u00a0护士");
    site.admin().members().grant("nurse", "=ic+1", Instant.parse("2131-03-25T08:09:10.123456Z"));
    site.admin().members().grant("nurse", "-ic\u00a0护士", null);

    for (String subject : List.of("roles", "members")) {
      Shell.Result export = admin.ok(subject, "export");

      assertThat(export.text())
          .startsWith("\ufeff")
          .contains("'=ic+1")
          .doesNotContainPattern("(?m)(^|,)\"?[-=+@]");
      assertThat(admin.ok(subject, "import", file(export.text()), "--prune", "--dry-run").text())
          .isEmpty();
    }
  }

  @Test
  void pruningRolesCutsEdgesAndRetires() throws IOException {
    site.chain("id-top", "id-middle", "id-bottom");
    String all = admin.ok("roles", "export").text();
    Path shorter =
        file(all.replace("id-bottom,id-middle,\r\n", "").replace("id-middle,id-top", "id-middle,"));

    assertThat(admin.ok("roles", "import", shorter, "--dry-run").text()).isEmpty();
    assertThat(admin.ok("roles", "import", shorter, "--prune", "--dry-run").text().lines())
        .containsExactly("unlink 'id-top' > 'id-middle'", "retire 'id-bottom'");
    admin.ok("roles", "import", shorter, "--prune");

    assertThat(site.admin().roles().list())
        .filteredOn(role -> role.name().startsWith("id-"))
        .extracting(role -> role.name() + role.seniors() + role.retired())
        .containsExactly("id-bottom[id-middle]true", "id-middle[]false", "id-top[]false");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onATerminalPruningAsksFirst() throws IOException {
    site.chain("ii-role");
    Path without = file(admin.ok("roles", "export").text().replace("ii-role,,\r\n", ""));

    try (Conversation terminal = new Conversation(admin, "roles", "import", without, "--prune")) {
      assertThat(terminal.read()).containsSubsequence("retire 'ii-role'", "with 1 removal? [y/N]");
      assertThat(terminal.answer("no")).contains("Nothing was changed");
      assertThat(terminal.exit()).isEqualTo(2);
    }
    assertThat(admin.ok("roles", "export").text()).contains("ii-role");
  }

  @Test
  void aManagerImportsAndPrunesOnlyTheirOwnRoles() throws IOException {
    site.chain("ie-other", "ie-own");
    site.grant("nurse", "ie-other");
    site.grant("surgeon", "ie-own");
    Shell manager = shell("research-lead");
    Path own = file(MEMBERS + "finance,ie-own,\n");
    manager.fails(3, "members", "import", own);
    manager.fails(3, "members", "export");
    admin.ok("managers", "add", "research-lead", "ie-own");

    manager.fails(3, "roles", "import", file(ROLES + "ie-new,,\n"));
    assertThat(manager.run("members", "import", file(MEMBERS + "finance,ie-other,\n")).err())
        .contains("line 2: You do not manage the role 'ie-other'");
    manager.ok("members", "import", own, "--prune");

    assertThat(holders("ie-other")).containsExactly("nurse");
    assertThat(manager.ok("members", "export").text().lines())
        .containsExactly("user,role,until", "finance,ie-own,");
    admin.ok("managers", "remove", "research-lead", "ie-own");
  }

  @Test
  void manyUsersTakeSeveralBatchesOfOneChange() throws IOException {
    site.chain("if-role");
    try (Staff staff = new Staff(Organisation.HOSPITAL)) {
      List<String> users =
          new ArrayList<>(
              staff.fill(staff.group("many"), 60).stream().map(Staff.User::name).toList());
      users.add("service-account-scanner");
      byte[] file =
          users.stream()
              .map(user -> user + ",if-role,\n")
              .collect(Collectors.joining("", MEMBERS, ""))
              .getBytes(StandardCharsets.UTF_8);
      List<ImportProgress> progress = new ArrayList<>();

      site.admin()
          .members()
          .roster()
          .importFrom(new ByteArrayInputStream(file), ImportOptions.DEFAULT, progress::add);

      assertThat(holders("if-role")).containsExactlyInAnyOrderElementsOf(users);
      assertThat(progress).contains(new ImportProgress(ImportProgress.Stage.APPLYING, 0, 61));
      admin.ok("roles", "retire", "if-role");
    }
  }

  @Test
  void whatAGroupGivesIsNeitherExportedNorPruned() throws IOException {
    site.chain("ij-role");
    try (Staff staff = new Staff(Organisation.HOSPITAL)) {
      Staff.Group group = staff.group("ward");
      String user = staff.fill(group, 1).getFirst().name();
      admin.ok("groups", "map", group.path(), "ij-role");
      String export = admin.ok("members", "export").text();
      admin.ok("members", "import", file(MEMBERS + user + ",ij-role,2131-03-25\nnurse,ij-role,\n"));
      String both = admin.ok("members", "export").text();

      admin.ok(
          "members", "import", file(both.replace(user + ",ij-role,2131-03-25", "")), "--prune");

      assertThat(export).doesNotContain(user);
      assertThat(both).contains(user + ",ij-role,2131-03-25");
      assertThat(admin.ok("members", "export").text()).doesNotContain(user);
      assertThat(holders("ij-role")).containsExactly(user, "nurse");
      admin.ok("roles", "retire", "ij-role");
    }
  }

  @Test
  void aWorkbookImports() throws IOException {
    String cell = "<c t='inlineStr'><is><t>%s</t></is></c>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
            "xl/workbook.xml",
            "<workbook"
                + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                + " name='A' r:id='a'/></sheets></workbook>",
            "xl/a.xml",
            ("<worksheet><sheetData><row>"
                    + cell
                    + cell
                    + cell
                    + "</row><row>"
                    + cell
                    + "<c/><c t='d'><v>2031-03-25</v></c></row></sheetData></worksheet>")
                .formatted("role", "senior", "since", "ig-role"));
    ByteArrayOutputStream workbook = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(workbook)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }

    assertThat(admin.ok("roles", "import", file(workbook.toByteArray()), "--dry-run").text())
        .isEqualTo("add role 'ig-role'\n");
  }

  @Test
  void theRouteRefusesWithProblemDocuments() {
    String path = "/authority/imports/roles";
    Call.Answer unclear =
        site.call("admin", path + "?dryRun=yes").post("text/csv", ROLES + "ih-role,,\n");
    Call.Answer large =
        site.call("admin", path).post("text/csv", " ".repeat(ImportLimit.MAX_FILE_LENGTH + 1));
    Call.Answer stranger = site.call("newcomer", path).post("text/csv", ROLES);

    assertThat(List.of(unclear, large, stranger))
        .extracting(answer -> answer.as(Problem.class).status())
        .containsExactly(400, 413, 403);
    assertThat(stranger.headers().firstValue("Content-Type")).hasValue(Problem.MEDIA_TYPE);
  }

  private static Shell shell(String account) throws IOException {
    site.as(account);
    return new Shell(site.home(), account);
  }

  private static List<String> holders(String role) throws IOException {
    return site.admin().members().list(role).stream().map(Member::user).toList();
  }

  private static Path file(String text) throws IOException {
    return file(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Path file(byte[] content) throws IOException {
    return Files.write(Stage.newFolder("import").resolve("list"), content);
  }
}
