package org.roleseal.bench.command;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.site.User;
import org.roleseal.client.Spaces;

/** A mounted drive, beside {@code rclone mount} on a crypt remote. */
public final class DriveSpeed implements Group {
  private static final long LENGTH = 1L << 30;
  private static final int FILES = 10_000;
  private static final int FILES_IN_A_FOLDER = 100;
  private static final String SPACE = "drive";
  private static final String FILE = "scan";
  private static final String TREE = "records";
  private static final String OURS = "our-mount";
  private static final String THEIRS = "their-mount";

  /** Either mount lets the kernel keep attributes for one second. */
  private static final Duration KERNEL_FORGETS = Duration.ofMillis(1200);

  private final SharedDesk shared;
  private final int rounds;

  public DriveSpeed(SharedDesk shared, int rounds) {
    this.shared = shared;
    this.rounds = rounds;
  }

  @Override
  public void measure(Report report) throws IOException {
    Desk desk = shared.desk();
    Spaces spaces = shared.site().as(User.ADMIN).spaces();
    spaces.create(SPACE);
    spaces.allow(SPACE, Grantee.role(Desk.ROLE), SpaceRight.EDIT);
    desk.writeRandom(FILE, LENGTH);
    for (int i = 0; i < FILES; i++) {
      desk.writeRandom("%s/site-%d/record-%d".formatted(TREE, i / FILES_IN_A_FOLDER, i), 100);
    }
    desk.run("put", "-r", FILE, TREE, "--as", "/" + SPACE + "/");
    try (var mount = new Mounting(desk.programs(), OURS, SPACE, desk.command("mount", OURS))) {
      read(report, desk.programs());
      list(report, desk.programs());
      report.note("The mount was at most " + mount.peakMib() + " MiB resident.");
    }
    desk.programs().run("rm", "-r", FILE, TREE);
  }

  private void read(Report report, Programs programs) throws IOException {
    try (Rclone rclone = new Rclone(programs, "webdav");
        var _ = mountCopyOf(FILE, rclone, programs)) {
      programs.run("cmp", FILE, ours(FILE));
      programs.run("cmp", FILE, theirs(FILE));
      Turns turns = new Turns(programs);
      Race.Lane theirs = turns.timed("dd, from rclone mount", () -> dd(theirs(FILE)));
      Race.Lane ours = turns.timed("dd, from roleseal mount", () -> dd(ours(FILE)));
      turns.run(rounds);
      report.heading("Reading 1 GiB in order, beside " + rclone.version() + " over WebDAV");
      report.ratio("drive_read", ours.millis(), theirs.millis(), 1.25);
    }
  }

  /** A warm listing does not depend on the protocol, and SFTP stores small files sooner. */
  private void list(Report report, Programs programs) throws IOException {
    try (Rclone rclone = new Rclone(programs, "sftp");
        var _ = mountCopyOf(TREE, rclone, programs)) {
      for (int warmUp = 0; warmUp < 3; warmUp++) {
        checkListing(programs, ours(TREE));
        checkListing(programs, theirs(TREE));
      }
      Turns turns = new Turns(programs);
      turns.untimed(() -> LockSupport.parkNanos(KERNEL_FORGETS.toNanos()));
      Race.Lane theirs = turns.timed("ls -lR, in rclone mount", () -> ls(theirs(TREE)));
      Race.Lane theirsAgain = turns.timed("at once again, in rclone's", () -> ls(theirs(TREE)));
      turns.untimed(() -> LockSupport.parkNanos(KERNEL_FORGETS.toNanos()));
      Race.Lane ours = turns.timed("ls -lR, in roleseal mount", () -> ls(ours(TREE)));
      Race.Lane oursAgain = turns.timed("at once again, in roleseal's", () -> ls(ours(TREE)));
      turns.run(rounds + 2);
      report.heading("A warm listing of 10,000 files, beside " + rclone.version());
      report.ratio("drive_list", ours.millis(), theirs.millis(), 1.5);
      report.ratio("drive_list_again", oursAgain.millis(), theirsAgain.millis(), 1.5);
    }
  }

  private static Mounting mountCopyOf(String name, Rclone rclone, Programs programs)
      throws IOException {
    programs.run(rclone.command("copyto", "--transfers=16", name, Rclone.REMOTE + name));
    return new Mounting(programs, THEIRS, name, rclone.command("mount", Rclone.REMOTE, THEIRS));
  }

  private static void checkListing(Programs programs, String folder) throws IOException {
    long files = programs.ask(ls(folder)).lines().filter(line -> line.startsWith("-")).count();
    if (files != FILES) {
      throw new IOException(folder + " lists " + files + " files, not " + FILES + ".");
    }
  }

  private static Object[] dd(String file) {
    return new Object[] {"dd", "if=" + file, "of=/dev/null", "bs=1M"};
  }

  private static Object[] ls(String folder) {
    return new Object[] {"ls", "-lR", folder};
  }

  private static String ours(String name) {
    return OURS + "/" + SPACE + "/" + name;
  }

  private static String theirs(String name) {
    return THEIRS + "/" + name;
  }
}
