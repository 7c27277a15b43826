package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;

/** {@code encrypt} and {@code decrypt} of one large file, beside age 1.3. */
public final class AgainstAge implements Group {
  private static final long LENGTH = 2L << 30;
  private static final String PLAIN = "plain";
  private static final String COPY = "copy";

  private final SharedDesk shared;
  private final int rounds;

  public AgainstAge(SharedDesk shared, int rounds) {
    this.shared = shared;
    this.rounds = rounds;
  }

  @Override
  public void measure(Report report) throws IOException {
    Path age = age();
    Desk desk = shared.desk();
    Programs programs = desk.programs();
    programs.run(age.resolveSibling("age-keygen"), "-o", "key");
    String recipient = programs.ask(age.resolveSibling("age-keygen"), "-y", "key");
    desk.writeRandom(PLAIN, LENGTH);
    Turns turns = new Turns(programs, LENGTH);
    Race.Lane theirEncrypt =
        turns.timed("age", () -> new Object[] {age, "-r", recipient, "-o", "theirs", PLAIN});
    Race.Lane encrypt =
        turns.timed(
            "encrypt", () -> desk.command("encrypt", PLAIN, "--to", Desk.ROLE, "-o", "ours"));
    Race.Lane theirDecrypt =
        turns.timed("age -d", () -> new Object[] {age, "-d", "-i", "key", "-o", COPY, "theirs"});
    turns.untimed(() -> desk.checkAndRemove(COPY, PLAIN));
    Race.Lane decrypt = turns.timed("decrypt", () -> desk.command("decrypt", "ours", "-o", COPY));
    turns.untimed(() -> desk.checkAndRemove(COPY, PLAIN));
    turns.untimed(() -> programs.run("rm", "ours", "theirs"));
    turns.run(rounds);
    programs.run("rm", PLAIN);
    turns.print(report, "One file of 2 GiB on the disk, beside age " + version(programs, age));
    report.ratio("encrypt_vs_age", encrypt.millis(), theirEncrypt.millis(), 1.0);
    report.ratio("decrypt_vs_age", decrypt.millis(), theirDecrypt.millis(), 1.0);
  }

  /** conda-forge's build does not know its version, which the name of its package has. */
  private static String version(Programs programs, Path age) throws IOException {
    Path packages = age.toRealPath().resolveSibling("../conda-meta").normalize();
    if (Files.isDirectory(packages)) {
      try (DirectoryStream<Path> found = Files.newDirectoryStream(packages, "age-[0-9]*.json")) {
        for (Path one : found) {
          return one.getFileName().toString().split("-", -1)[1];
        }
      }
    }
    return programs.ask(age, "--version");
  }

  private static Path age() throws IOException {
    String named = System.getenv("ROLESEAL_TEST_HYBRID_AGE");
    if (named == null || named.isEmpty()) {
      throw new IOException("There is no age 1.3: set ROLESEAL_TEST_HYBRID_AGE to one.");
    }
    return Path.of(named);
  }
}
