package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.client.Roleseal;

/** One large file through the command, against stock age on the disk and curl at the server. */
final class LargeFile {
  private static final long LENGTH = 2L << 30;
  private static final int ROUNDS = 3;
  private static final String OUT = "out";

  private final Site site;
  private final Desk desk;
  private final Programs programs;
  private final Report report;
  private final Table memory = new Table(List.of("Command", "Resident at most, MiB"));

  LargeFile(Site site, Desk desk, Report report) {
    this.site = site;
    this.desk = desk;
    this.programs = desk.programs();
    this.report = report;
  }

  void measure() throws IOException {
    programs.run("openssl", "rand", "-out", "half", LENGTH / 2);
    programs.run("sh", "-c", "cat half half >plain && rm half");
    againstAge();
    againstCurl();
    report.table("Memory on a file of 2 GiB", memory);
  }

  private void againstAge() throws IOException {
    programs.run("age-keygen", "-o", "key");
    String recipient = programs.ask("age-keygen", "-y", "key");
    Object[] encrypt = desk.command("encrypt", "plain", "--to", Desk.ROLE, "-o", OUT);
    Object[] ageEncrypt = {"age", "-r", recipient, "-o", OUT, "plain"};
    compare("encrypt_vs_age", 1.0, encrypt, () -> programs.run(ageEncrypt), this::tidy);
    noteMemory(encrypt);
    Files.move(desk.file(OUT), desk.file("ours"));
    programs.run(ageEncrypt);
    Files.move(desk.file(OUT), desk.file("theirs"));

    Object[] decrypt = desk.command("decrypt", "ours", "-o", OUT);
    compare(
        "decrypt_vs_age",
        1.0,
        decrypt,
        () -> programs.run("age", "-d", "-i", "key", "-o", OUT, "theirs"),
        this::tidy);
    noteMemory(decrypt);
    programs.run("cmp", OUT, "plain");
    programs.run("rm", OUT, "ours", "theirs");
  }

  private void againstCurl() throws IOException {
    Object[] put = desk.command("put", "plain", "--to", Desk.ROLE);
    noteMemory(put);
    var curl = new Curl(site, programs, site.as(User.WRITER).files().find("plain"));

    Object[] get = desk.command("get", "plain", "-o", OUT);
    compare("get_vs_plain", 1.5, get, () -> curl.download(OUT), this::tidy);
    noteMemory(get);
    programs.run("cmp", OUT, "plain");

    curl.keepParts();
    compare("put_vs_plain", 1.5, put, curl::upload, this::emptyTheStore);
  }

  /** Each turn begins with nothing to overwrite, and nothing left to write to the disk. */
  private void compare(
      String key, double target, Object[] ours, Race.Errand theirs, Race.Errand between) {
    Race race = Race.byTheClock();
    race.addErrand(between);
    Race.Lane base = race.addErrand(theirs);
    race.addErrand(between);
    Race.Lane command = race.addErrand(() -> programs.run(ours));
    race.run(0, ROUNDS);
    report.ratio(key, command.millis(), base.millis(), target);
  }

  private void noteMemory(Object[] command) throws IOException {
    tidy();
    memory.row(command[1].toString(), List.of(programs.peakOf(command)));
  }

  private void tidy() throws IOException {
    Files.deleteIfExists(desk.file(OUT));
    programs.run("sync", "--file-system", ".");
  }

  private void emptyTheStore() throws IOException {
    Roleseal client = site.as(User.WRITER);
    client.own().abortUploads();
    for (FileInfo file : client.files().list("plain").files()) {
      client.files().remove(file);
      client.bin().purge(client.bin().find(file.id()));
    }
    tidy();
  }
}
