package org.roleseal.inprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.fixture.ReportFields;
import org.roleseal.fixture.Shell;
import org.roleseal.testbed.Frozen;

/** Runs each command that needs no real server, and holds its JSON to what was released. */
class FrozenReportsTest {
  private final ReportFields reports = new ReportFields();

  @TempDir Path folder;
  private Organisation clinic;
  private Shell admin;
  private Shell surgeon;
  private Shell nurse;

  @Test
  void everyReportKeepsItsFields() throws Exception {
    try (Organisation ours =
            Organisation.onOneNode("clinic", "surgeon", "nurse", "locum", "porter").start();
        Organisation lab = Organisation.onOneNode("lab", "chemist").start()) {
      clinic = ours;
      admin = clinic.admin();
      surgeon = clinic.as("surgeon");
      nurse = clinic.as("nurse");
      nameFiles();

      organise();
      agreeWith(lab);
      storeOwnFiles();
      workInASpace();
      askAndReview();
      holdAndErase();
      seePeopleOff();
      closeTheBooks();
    }

    assertThat(Frozen.lost("client-reports.txt", reports.lines())).isEmpty();
  }

  /** The other files are those of the tests that have real servers, a drive or the demo. */
  @Test
  void release2HasTheFieldsOfEveryCommand() throws IOException {
    Path release = Frozen.ROOT.resolve("2.0");
    List<String> commands =
        Files.readAllLines(release.resolve("commands.txt")).stream()
            .filter(line -> line.contains(" requires "))
            .map(line -> line.replaceFirst(" requires .*", " "))
            .toList();
    var frozen = new StringBuilder("\n");
    for (String kind : List.of("client", "server", "mount", "demo")) {
      frozen.append(Files.readString(release.resolve(kind + "-reports.txt")).replace(": ", " "));
    }

    assertThat(commands)
        .filteredOn(one -> commands.stream().filter(other -> other.startsWith(one)).count() == 1)
        .map(one -> one.substring("roleseal ".length()))
        .filteredOn(one -> !frozen.toString().contains("\n" + one))
        .as("commands that print no report")
        .containsExactly("completion ");
  }

  private void nameFiles() throws IOException {
    Stream.of("OUT", "SEALED", "KEY", "COPY", "RECEIPT", "ARCHIVE", "LIST", "INVITATION")
        .forEach(word -> reports.let(word, folder.resolve(word)));
    Path tree = Files.createDirectory(folder.resolve("tree"));
    reports
        .let("TREE", tree)
        .let("IN", Files.writeString(tree.resolve("notes"), "notes"))
        .let("OTHER", Files.writeString(folder.resolve("other"), "other"))
        .let("ROLES", Files.writeString(folder.resolve("roles"), "role,senior\nintern,nurse\n"))
        .let("MEMBERS", Files.writeString(folder.resolve("people"), "user,role\nporter,intern\n"))
        .let("PASSPHRASE", Files.writeString(folder.resolve("phrase"), "a long passphrase"));
  }

  private void organise() {
    clinic.accounts().seat("wards", "porter");
    reports.runAll(
        admin,
        """
        roles add surgeon
        roles add nurse --senior surgeon
        roles add spare
        members grant surgeon surgeon
        members grant locum surgeon --until 9999-01-01
        members grant nurse nurse
        roles link surgeon spare
        roles unlink surgeon spare
        roles rename spare reserve
        roles import ROLES
        members import MEMBERS
        roles export -o LIST
        members export -o LIST --yes
        managers add surgeon nurse
        managers list
        groups map /wards reserve
        groups list
        groups sync
        members list
        roles list
        groups unmap /wards reserve
        roles retire reserve
        """);
    reports.let("RECIPIENT", reports.run(admin, "keygen -o KEY").path("recipient"));
    reports.runAll(admin, "recovery set RECIPIENT\nrecovery show\nstatus");
  }

  private void agreeWith(Organisation lab) throws IOException {
    lab.addHeldRole("chemist");
    reports.let("URL", lab.url());
    reports.let(
        "FINGERPRINT",
        reports.run(admin, "partners invite URL --expose-all -o INVITATION").path("fingerprint"));
    reports.run(lab.admin(), "partners accept INVITATION --fingerprint FINGERPRINT --expose-all");
    reports.runAll(
        admin,
        """
        partners expose lab surgeon nurse
        partners list
        """);
  }

  private void storeOwnFiles() {
    reports.runAll(
        surgeon,
        """
        whoami
        put IN --to nurse --to lab/chemist --expires 9999-01-01
        put OTHER --as notes --to nurse
        put -r TREE --to nurse
        get notes -o OUT
        get -r tree -o COPY
        ls
        versions notes
        inspect notes
        share notes --to surgeon --to nurse
        share -r tree --to surgeon
        upgrade
        versions notes --prune --keep 1 --yes
        versions --forget notes
        mv notes report
        mv tree wood
        rm report
        bin list
        bin restore report
        rm -r wood
        bin empty --yes
        quota
        recipient nurse
        encrypt IN -o SEALED --to nurse
        inspect SEALED
        decrypt SEALED -o OUT --yes
        """);
    reports.runAll(
        admin,
        """
        recall SEALED --yes
        unrecall SEALED
        explain nurse report
        explain --file report
        explain --role nurse
        """);
  }

  private void workInASpace() {
    reports.runAll(
        admin,
        """
        spaces create trial
        spaces rename trial study
        spaces allow study --role surgeon --edit
        spaces allow study --user porter --until 9999-01-01
        spaces allow study --role lab/chemist
        spaces quota study 1GB
        spaces show study
        spaces list
        """);
    reports.runAll(
        surgeon,
        """
        mkdir /study/visits
        put IN --as /study/visits/
        put -r TREE --as /study/
        get /study/visits/notes -o OUT --yes
        ls /
        ls /study -r
        versions /study/visits/notes
        inspect /study/visits/notes
        mv /study/visits/notes /study/notes
        rm /study/notes
        bin list /study
        bin restore /study/notes
        quota study
        """);
    reports.let("NOW", Instant.now());
    reports.runAll(
        admin,
        """
        share /study/notes --rekey
        spaces finish study
        explain --file /study
        explain surgeon /study/notes --at NOW
        explain --file report --at NOW
        access-report /study
        spaces deny study --user porter
        spaces archive study
        spaces unarchive study
        """);
  }

  private void askAndReview() {
    for (String answer : List.of("deny ID --note no", "withdraw ID", "approve ID --note yes")) {
      String wish = answer.startsWith("deny") ? "--role surgeon" : "--space study";
      String ask = "requests ask " + wish + " --reason rota --until 9999-01-01";
      reports.let("ID", reports.run(nurse, ask).path("id"));
      reports.runAll(admin, "requests list\nnotices");
      reports.run(answer.startsWith("withdraw") ? nurse : admin, "requests " + answer);
    }
    reports.runAll(admin, "emergency allow surgeon --for nurse --time 1h\nemergency rules");
    reports.run(nurse, "emergency take surgeon --reason bleeding");
    reports.run(nurse, "emergency give-back surgeon");
    reports.let("ID", reports.run(nurse, "emergency take surgeon --reason bleeding").path("id"));
    reports.runAll(
        admin,
        """
        emergency end ID
        emergency review ID --note justified
        emergency list --all
        emergency disallow surgeon --for nurse
        reviews confirm --role nurse nurse --note rota
        reviews show --role nurse
        reviews remove --space study nurse --yes
        """);
  }

  private void holdAndErase() {
    reports.runAll(
        admin,
        """
        holds add report --reason inspection
        holds list
        holds remove report --yes
        erase report --reason request --dry-run
        erase report --reason request -o RECEIPT --yes
        erasures verify RECEIPT
        holds retention study 10y --yes
        """);
    reports.let("ID", reports.run(admin, "erasures list").at("/0/id"));
    reports.run(admin, "erasures receipt ID");
  }

  private void seePeopleOff() {
    Shell locum = clinic.as("locum");
    locum.ok(reports.words("put OTHER --to surgeon"));
    reports.run(locum, "devices lock --new-passphrase-file PASSPHRASE");
    reports.run(locum.with("ROLESEAL_PASSPHRASE", "a long passphrase"), "devices unlock");
    reports.let("ID", reports.run(admin, "sign-ins list locum").at("/0/id"));
    reports.let("DEVICE", reports.run(admin, "devices list locum").at("/0/id"));
    reports.run(nurse, "logout");
    reports.runAll(
        admin,
        """
        sign-ins end ID
        sign-ins end-all nurse --yes
        devices revoke DEVICE --yes
        members revoke nurse nurse
        managers remove surgeon nurse
        users revoke locum --yes
        users hand-over locum surgeon --yes
        users list
        """);
    var _ = clinic.accounts().hide("porter");
    clinic.accounts().add("porter");
    admin.ok("groups", "sync");
    reports.run(admin, "users join porter --yes");
  }

  private void closeTheBooks() {
    surgeon.fails(4, "get", "missing", "-o", "-");
    reports.runAll(
        admin,
        """
        partners senders lab surgeon
        partners end lab --yes
        recovery clear --yes
        audit list
        audit export -o LIST --yes
        audit verify
        audit archive -o ARCHIVE
        audit verify-archive ARCHIVE
        audit prune ARCHIVE --yes
        """);
  }
}
