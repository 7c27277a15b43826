package org.roleseal.inprocess.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessPeriod.Basis;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.VersionSpan;
import org.roleseal.client.History;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.database.Paging;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;

/** The report and {@code explain --at} as people use them, and who may. */
class AccessHistoryTest {
  private static final byte[] CONTENT = WholeFiles.random(50);
  private static Organisation clinic;
  private static Shell admin;
  private static Shell auditor;

  private final String name = Scratch.uniqueName("notes");
  private String role;
  private String member;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", "chief").start();
    clinic.addHeldRole("chief");
    admin = clinic.admin();
    auditor = clinic.as("auditor");
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
  }

  @BeforeEach
  void addARole() {
    role = Scratch.uniqueName("ward");
    member = clinic.hire("member");
    admin.ok("roles", "add", role, "--senior", "chief");
  }

  @Test
  void explainAnswersForTheMomentUnderTheNamesOfThatTime() throws IOException {
    Instant unwritten = now();
    put();
    Instant before = now();
    admin.ok("members", "grant", member, role);
    Instant during = now();
    admin.ok("members", "revoke", member, role);
    admin.ok("roles", "rename", role, role + "-new");

    assertThat(auditor.ok("explain", member, name, "--at", during).text())
        .contains("could read version 1", "They held " + role + " by name.");
    assertThat(auditor.ok("explain", member, name, "--at", before).text())
        .contains("could not read", "they held no role");
    assertThat(auditor.ok("explain", member, name, "--at", unwritten).text())
        .contains("had been stored yet");
    assertThat(
            auditor
                .ok(
                    "explain",
                    member,
                    name,
                    "--at",
                    LocalDate.now(auditor.client().account().zone()),
                    "--json")
                .json()
                .path("reads")
                .asBoolean())
        .isFalse();
    Shell.Result readers = auditor.ok("explain", "--file", name, "--at", during);
    assertThat(readers.text()).contains(member, "chief > " + role + ".");
    assertThat(readers.err()).contains("is called '" + role + "-new' today");
    assertThat(auditor.fails(2, "explain", member, name, "--at", "2999-01-01"))
        .contains("still to come");
  }

  @Test
  void theReportSaysWhyEachHeldTheirRoleAndWhoOpened() throws IOException {
    put();
    String asker = clinic.hire("asker");
    String seated = clinic.hire("seated");
    String standby = Scratch.uniqueName("standby");
    admin.ok("roles", "add", standby);
    admin.ok("members", "grant", member, standby);
    admin.ok("emergency", "allow", role, "--for", standby, "--time", "1h");
    clinic.as(member).ok("emergency", "take", role, "--reason", "a bleeding");
    admin
        .client()
        .requests()
        .approve(
            clinic.clients().as(asker).requests().askForRole(role, "a study", null).id(),
            null,
            null);
    for (String group : List.of(role + "-day", role + "-night")) {
      clinic.accounts().seat(group, seated);
      admin.ok("groups", "map", "/" + group, role);
    }
    clinic.accounts().seat(role + "-day");
    admin.ok("groups", "sync");
    Runnable comeBack = clinic.accounts().hide(asker);
    admin.ok("groups", "sync");
    Instant absent = now();
    comeBack.run();
    admin.ok("groups", "sync");
    WholeFiles.get(clinic.clients().as(member), name);
    WholeFiles.get(clinic.clients().as(member), name);

    AccessReport report = auditor.client().history().report(name, null, null);
    assertThat(report.periods())
        .extracting(
            AccessPeriod::user,
            AccessPeriod::basis,
            AccessPeriod::group,
            one -> one.until() == null)
        .containsExactlyInAnyOrder(
            tuple("chief", Basis.GRANT, null, true),
            tuple(member, Basis.EMERGENCY, null, true),
            tuple(asker, Basis.REQUEST, null, false),
            tuple(asker, Basis.REQUEST, null, true),
            tuple(seated, Basis.GROUP, "/" + role + "-day", false),
            tuple(seated, Basis.GROUP, "/" + role + "-night", true));
    assertThat(report.opens())
        .extracting(ReaderOpens::user, ReaderOpens::opens)
        .containsExactly(tuple(member, 2L));
    assertThat(auditor.ok("explain", asker, name, "--at", absent).text())
        .contains("absent from the directory");
    assertThat(auditor.ok("access-report", name).text())
        .contains("could read", "in an emergency", "opened", "2 times");
    assertThat(auditor.ok("access-report", name, "--json").json().path("periods")).hasSize(6);
  }

  @Test
  void aPurgedFileKeepsItsHistoryByItsIdAndNoNameInIt() throws IOException, SQLException {
    admin.ok("members", "grant", member, role);
    String id = put().id();
    clinic.as("chief").ok("rm", name);
    clinic.as("chief").ok("bin", "empty", name);

    assertThat(clinic.clients().as("chief").history().report(id, null, null).periods())
        .isNotEmpty();
    assertThat(auditor.client().history().report(id, null, null).periods())
        .filteredOn(one -> member.equals(one.user()))
        .extracting(AccessPeriod::copyOnly)
        .containsExactly(false, true);
    assertThat(clinic.node(Side.GATEWAY).database(Side.GATEWAY).rows("file_event").toString())
        .contains(id)
        .doesNotContain(name);
    assertThat(clinic.node(Side.AUTHORITY).database(Side.AUTHORITY).rows("past_fact").toString())
        .doesNotContain(id, name);
  }

  @Test
  void anErasureEndsEveryonesAccessAndKeepsWhoHadIt() throws IOException {
    admin.ok("members", "grant", member, role);
    String id = put().id();
    WholeFiles.get(clinic.clients().as(member), name);
    clinic.as("chief").ok("erase", name, "--reason", "asked for by the patient");

    AccessReport report = auditor.client().history().report(id, null, null);
    assertThat(report.periods()).hasSize(2).allMatch(one -> one.until() != null);
    assertThat(report.opens()).extracting(ReaderOpens::user).containsExactly(member);
  }

  @Test
  void readersComeWholeAcrossPages(@TempDir Path disk) throws IOException {
    List<String> people =
        Stream.generate(() -> clinic.hire("many")).limit(Paging.PAGE_SIZE + 1).toList();
    String rows = people.stream().map(one -> one + "," + role + "\n").collect(Collectors.joining());
    admin.ok("members", "import", Files.writeString(disk.resolve("all.csv"), "user,role\n" + rows));
    put();
    History history = auditor.client().history();

    assertThat(history.report(name, null, null).periods())
        .extracting(AccessPeriod::user)
        .hasSize(people.size() + 1)
        .containsAll(people);
    assertThat(history.readers(name, now())).hasSize(people.size() + 1);
  }

  @Test
  void anOwnerGetsRolesAReaderTheirOwnPastAndAnOutsiderNothing() throws IOException {
    admin.ok("members", "grant", member, role);
    String id = put().id();
    Shell owner = clinic.as("chief");
    Shell reader = clinic.as(member);

    assertThat(owner.client().history().report(name, null, null).periods())
        .extracting(AccessPeriod::user, AccessPeriod::basis, AccessPeriod::chain)
        .containsExactlyInAnyOrder(
            tuple(null, Basis.ROLE, List.of(role)),
            tuple(null, Basis.ROLE, List.of("chief", role)),
            tuple("chief", Basis.GRANT, List.of("chief", role)));
    owner.fails(3, "explain", member, name, "--at", now());
    owner.fails(3, "explain", "--file", name, "--at", now());
    assertThat(reader.ok("explain", member, name, "--at", now()).text()).contains("could read");
    reader.fails(3, "access-report", name);
    assertThat(clinic.as("newcomer").fails(4, "access-report", id))
        .isEqualTo(clinic.as("newcomer").fails(4, "access-report", Ids.random()));
  }

  @Test
  void aSpacesManagerGetsNamesThereAndNothingOfWhereAFileCameFrom() throws IOException {
    String space = Scratch.uniqueName("study");
    String lead = clinic.hire("lead");
    admin.ok("spaces", "create", space);
    admin.ok("spaces", "allow", space, "--user", lead, "--manage");
    admin.ok("spaces", "allow", space, "--role", role, "--edit");
    admin.ok("members", "grant", member, role);
    put();
    Instant elsewhere = now();
    clinic.as("chief").ok("mv", name, "/" + space + "/");
    String path = "/" + space + "/" + name;
    clinic.as(member).ok("get", path, "-o", "-");
    Shell manager = clinic.as(lead);

    assertThat(manager.ok("access-report", "/" + space).text())
        .contains(member, role + " > editors of " + space + " > readers of " + space, "once");
    assertThat(manager.ok("explain", member, "/" + space, "--at", now()).text())
        .contains("could read");
    assertThat(manager.fails(2, "explain", "--file", path, "--at", elsewhere))
        .contains("another place");
    assertThat(auditor.ok("explain", "--file", path, "--at", elsewhere).text())
        .contains(member)
        .doesNotContain(lead);
    clinic.as(member).fails(3, "access-report", "/" + space);

    // What a manager claims of a file's roles gets them no other role's holders.
    String outsider = clinic.hire("outsider");
    String roleId =
        admin.client().roles().list().stream()
            .filter(one -> one.name().equals(role))
            .findAny()
            .orElseThrow()
            .id();
    admin.ok("spaces", "deny", space, "--role", role);
    admin.ok("members", "grant", outsider, role);
    for (String spaceId : Arrays.asList(null, admin.client().spaces().show(space).id())) {
      var terms =
          new VersionSpan.OpeningTerms(
              VersionSpan.Openness.OPEN, List.of(roleId), List.of(), null, spaceId);
      var question =
          new HistoryQuestion(
              Instant.EPOCH,
              now(),
              List.of(new VersionSpan(1, 1, Instant.EPOCH, now(), terms)),
              null);
      assertThat(clinic.call(lead, "/authority/history/periods").post(question).body())
          .contains(role)
          .doesNotContain(outsider);
    }
  }

  @Test
  void theSpreadsheetKeepsNamesAsText() throws IOException {
    admin.ok("members", "grant", clinic.hire("=cmd"), role);
    put();

    assertThat(auditor.ok("access-report", name, "-o", "-").text())
        .startsWith("\ufeffwhat,user,user id,from,until,")
        .contains("could read,'=cmd-");
  }

  private FileInfo put() throws IOException {
    return WholeFiles.put(clinic.clients().as("chief"), name, CONTENT, role);
  }

  private static Instant now() {
    return clinic.clock().instant();
  }
}
