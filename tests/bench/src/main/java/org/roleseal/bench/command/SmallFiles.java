package org.roleseal.bench.command;

import java.io.IOException;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.site.User;
import org.roleseal.client.Spaces;

/** A folder of many small files, as own files and in a space, beside rclone crypt over SFTP. */
public final class SmallFiles implements Group {
  private static final int FILES = 2000;
  private static final int FILES_IN_A_FOLDER = 100;
  private static final int LENGTH = 4096;
  private static final String SPACE = "/team/";
  private static final String SOURCE = "small";
  private static final String COPY = "copy";

  private final SharedDesk shared;
  private final int rounds;

  /** Each round stores under a new name, so that no file is unchanged. */
  private int round;

  public SmallFiles(SharedDesk shared, int rounds) {
    this.shared = shared;
    this.rounds = rounds;
  }

  @Override
  public void measure(Report report) throws IOException {
    Desk desk = shared.desk();
    Spaces spaces = shared.site().as(User.ADMIN).spaces();
    spaces.create("team");
    spaces.allow("team", Grantee.role(Desk.ROLE), SpaceRight.EDIT);
    write(desk);
    warmUp(desk);
    shared.site().awaitRest();
    try (Rclone rclone = new Rclone(desk.programs(), "sftp")) {
      compare(report, desk, rclone);
    }
  }

  private void compare(Report report, Desk desk, Rclone rclone) throws IOException {
    Turns turns = new Turns(desk.programs());
    turns.untimed(() -> round++);
    Race.Lane theirPut =
        turns.timed(
            "rclone copy, up", () -> rclone.command("copy", SOURCE, Rclone.REMOTE + name()));
    Race.Lane ownPut = turns.timed("put -r, own files", () -> putOwn(desk));
    Race.Lane spacePut = turns.timed("put -r, in a space", () -> putInSpace(desk));
    Race.Lane theirGet =
        turns.timed(
            "rclone copy, down",
            () -> rclone.command("copy", Rclone.REMOTE + name(), COPY + round));
    turns.untimed(() -> desk.checkAndRemove(COPY + round, SOURCE));
    Race.Lane ownGet = turns.timed("get -r, own files", () -> get(desk, name()));
    turns.untimed(() -> desk.checkAndRemove(COPY + round, SOURCE));
    Race.Lane spaceGet = turns.timed("get -r, in a space", () -> get(desk, SPACE + name()));
    turns.untimed(() -> desk.checkAndRemove(COPY + round, SOURCE));
    turns.run(rounds);
    turns.print(report, "2,000 files of 4 KB, beside " + rclone.version() + " over SFTP");
    report.ratio(
        "put_small_vs_rclone", Math.max(ownPut.millis(), spacePut.millis()), theirPut.millis(), 4);
    report.ratio(
        "get_small_vs_rclone", Math.max(ownGet.millis(), spaceGet.millis()), theirGet.millis(), 4);
  }

  /** The server is to answer as one that has been running for a while. */
  private void warmUp(Desk desk) throws IOException {
    desk.programs().run(putOwn(desk));
    desk.programs().run(putInSpace(desk));
    for (String place : new String[] {name(), SPACE + name()}) {
      desk.programs().run(get(desk, place));
      desk.checkAndRemove(COPY + round, SOURCE);
    }
  }

  private Object[] putOwn(Desk desk) {
    return desk.command("put", "-r", SOURCE, "--as", name(), "--to", Desk.ROLE);
  }

  private Object[] putInSpace(Desk desk) {
    return desk.command("put", "-r", SOURCE, "--as", SPACE + name());
  }

  private Object[] get(Desk desk, String place) {
    return desk.command("get", "-r", place, "-o", COPY + round);
  }

  private String name() {
    return "round-" + round;
  }

  private static void write(Desk desk) throws IOException {
    for (int i = 0; i < FILES; i++) {
      desk.writeRandom("%s/site-%d/record-%d".formatted(SOURCE, i / FILES_IN_A_FOLDER, i), LENGTH);
    }
  }
}
