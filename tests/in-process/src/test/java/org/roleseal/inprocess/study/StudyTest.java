package org.roleseal.inprocess.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.study.Traces.Place;

/**
 * Two editors and a reader at a hospital, and a reader at its partner, do a study's work in the
 * terminal. Each organisation has two zones, and none of the four servers ever has one of the
 * names.
 */
class StudyTest {
  private static final String TOP = "Pancreas-Cohort";
  private static final String FOLDER = "Baseline-Tables";
  private static final String RENAMED = "Enrolment-Figures";
  private static final String EMPTY = "Awaiting-Histology";
  private static final String TABLE = "Müller-Lüdenscheidt.csv";
  private static final String PROTOCOL = "Whipple-Protocol.txt";
  private static final String MISTAKE = "Unblinding-List.txt";
  private static final String ABSENT = "Adverse-Events.txt";
  private static final String OWN_FILE = "Holiday-Rota.txt";
  private static final String COHORT = "/study/" + TOP;
  private static final String THE_TABLE = COHORT + "/" + FOLDER + "/" + TABLE;

  @TempDir Path desks;
  private Organisation hospital;
  private Shell ann;
  private Shell bob;
  private Shell nurse;
  private Shell researcher;

  @Test
  void aTeamWorksInASpaceAndNoServerLearnsItsNames() throws IOException, SQLException {
    try (Traces traces = new Traces();
        Organisation home =
            traces.start(Organisation.inTwoZones("hospital", "ann", "bob", "nurse"));
        Organisation institute = traces.start(Organisation.inTwoZones("institute", "researcher"))) {
      hospital = home;
      formTheTeam(institute);
      storeAndRead();
      haveAConflict();
      traces.copyServers();
      tidyUp();
      leave();
      readTheTrails(institute);
      traces.copyServers();

      for (String name :
          List.of(
              TOP, FOLDER, RENAMED, EMPTY, TABLE, "denscheidt.csv", PROTOCOL, MISTAKE, ABSENT)) {
        assertThat(traces.of(name)).as(name).isEmpty();
      }
      // The same search finds what the servers are meant to have.
      assertThat(traces.of(OWN_FILE)).contains(Place.DATABASE, Place.TRAFFIC);
      assertThat(traces.of("age-encryption.org")).contains(Place.STORE);
      assertThat(traces.of("roleseal-revocations")).contains(Place.LOG);
    }
  }

  private void formTheTeam(Organisation institute) throws IOException {
    hospital.addHeldRole("nurse");
    institute.addHeldRole("researcher");
    hospital.agreeWith(institute);
    Shell admin = hospital.admin();
    admin.ok("roles", "add", "surgeon");
    admin.ok("members", "grant", "ann", "surgeon");
    admin.ok("members", "grant", "bob", "surgeon");
    admin.ok("managers", "add", "ann", "surgeon");
    ann = hospital.as("ann");
    bob = hospital.as("bob");
    nurse = hospital.as("nurse");
    researcher = institute.as("researcher");

    ann.ok("spaces", "create", "study");
    ann.ok("spaces", "allow", "study", "--role", "surgeon", "--edit");
    ann.ok("spaces", "allow", "study", "--role", "nurse");
    ann.ok("put", write(desks.resolve(OWN_FILE), "August"), "--to", "nurse");
  }

  private void storeAndRead() throws IOException {
    write(tableOf("ann"), "1,a\n");
    write(copyOf("ann").resolve(PROTOCOL), "draft");
    Files.createDirectory(copyOf("ann").resolve(EMPTY));
    ann.ok("put", "-r", copyOf("ann"), "--as", "/study/");
    // The partner joins when there are files already.
    ann.ok("spaces", "allow", "study", "--role", "institute/researcher");

    bob.ok("get", "-r", COHORT, "-o", copyOf("bob"));
    assertThat(tableOf("bob")).hasContent("1,a\n");
    assertThat(copyOf("bob").resolve(EMPTY)).isEmptyDirectory();
    assertThat(read(nurse, THE_TABLE)).isEqualTo("1,a\n");
    assertThat(read(researcher, "//hospital" + THE_TABLE)).isEqualTo("1,a\n");
    nurse.fails(3, "put", tableOf("bob"), "--as", THE_TABLE);
    researcher.fails(3, "rm", "//hospital" + THE_TABLE);
    nurse.fails(4, "get", COHORT + "/" + ABSENT, "-o", "-");
    hospital.as("newcomer").fails(3, "get", THE_TABLE, "-o", "-");
  }

  private void haveAConflict() throws IOException {
    write(tableOf("bob"), "1,a\n2,bob\n");
    bob.ok("put", "-r", copyOf("bob"), "--as", "/study/");
    write(tableOf("ann"), "1,a\n3,ann's\n");
    write(copyOf("ann").resolve(PROTOCOL), "agreed");

    Shell.Result stale = ann.run("put", "-r", copyOf("ann"), "--as", "/study/");
    assertThat(stale.exit()).as(stale.err()).isEqualTo(2);
    assertThat(stale.err()).contains(TABLE, "bob");
    assertThat(read(nurse, THE_TABLE)).isEqualTo("1,a\n2,bob\n");
    assertThat(read(nurse, COHORT + "/" + PROTOCOL)).isEqualTo("agreed");

    write(tableOf("ann"), read(ann, THE_TABLE) + "3,ann's\n");
    ann.ok("put", tableOf("ann"), "--as", THE_TABLE, "--if-version", 2);
    assertThat(nurse.ok("versions", THE_TABLE, "--json").json()).hasSize(3);
    assertThat(read(researcher, "//hospital" + THE_TABLE)).isEqualTo("1,a\n2,bob\n3,ann's\n");
  }

  private void tidyUp() throws IOException {
    bob.ok("put", write(desks.resolve(MISTAKE), "arm B"), "--as", COHORT + "/");
    ann.ok("rm", COHORT + "/" + MISTAKE);
    ann.ok("bin", "empty", COHORT + "/" + MISTAKE, "--yes");
    bob.ok("mv", COHORT + "/" + FOLDER, COHORT + "/" + RENAMED);
    bob.ok("rm", "-r", COHORT + "/" + RENAMED);
    ann.ok("bin", "restore", COHORT + "/" + RENAMED);

    assertThat(researcher.ok("ls", "-r", "//hospital/study").text())
        .contains(RENAMED + "/" + TABLE, PROTOCOL, EMPTY)
        .doesNotContain(FOLDER, MISTAKE);
    assertThat(nurse.ok("ls", "/study", "--search", "denscheidt.csv").text()).contains(TABLE);
  }

  /** What the leaver wrote stays the team's, with no hand-over. */
  private void leave() throws IOException {
    String table = COHORT + "/" + RENAMED + "/" + TABLE;
    Path saved = desks.resolve("saved.age");
    bob.ok("get", table, "--sealed", "-o", saved);
    hospital.admin().ok("users", "revoke", "bob");

    bob.fails(3, "get", table, "-o", "-");
    bob.fails(3, "decrypt", saved);
    assertThat(nurse.ok("get", table, "--version", 2, "-o", "-").text()).endsWith("2,bob\n");
    ann.ok("put", write(tableOf("ann"), "final\n"), "--as", table);
    assertThat(read(researcher, "//hospital" + table)).isEqualTo("final\n");
    assertThat(hospital.admin().ok("explain", "nurse", table).text()).contains("nurse");
  }

  private void readTheTrails(Organisation institute) {
    Shell auditor = hospital.as("auditor");
    assertThat(auditor.ok("audit", "list", "--file", COHORT + "/" + RENAMED).text())
        .containsPattern("write +bob .*" + TABLE)
        .containsPattern("translation +institute/researcher .*" + TABLE)
        .doesNotContain(PROTOCOL);
    assertThat(auditor.ok("audit", "export").text()).contains(MISTAKE);
    auditor.ok("audit", "verify");
    assertThat(institute.as("auditor").ok("audit", "list", "--file", "//hospital/study").text())
        .containsPattern("open +researcher .*//hospital/study/[0-9a-f]{32}")
        .doesNotContain(TOP);
    for (Side side : Side.values()) {
      hospital.node(side).runTimers();
    }
  }

  private Path copyOf(String editor) {
    return desks.resolve(editor).resolve(TOP);
  }

  private Path tableOf(String editor) {
    return copyOf(editor).resolve(FOLDER).resolve(TABLE);
  }

  private static String read(Shell reader, String name) {
    return reader.ok("get", name, "-o", "-").text();
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
