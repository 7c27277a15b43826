package org.roleseal.bench.command;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.site.User;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.Bytes;

/** One large file, alone and in a folder, beside rclone crypt over WebDAV. */
public final class LargeFile implements Group {
  private static final long LENGTH = 1L << 30;
  private static final int UPLOADS_TO_WARM_UP = 200;
  private static final String FOLDER = "large";
  private static final String FILE = FOLDER + "/scan";
  private static final String COPY = "copy";

  private final SharedDesk shared;
  private final int rounds;

  /** Each round stores under new names, so that no file is unchanged or was purged. */
  private int round;

  public LargeFile(SharedDesk shared, int rounds) {
    this.shared = shared;
    this.rounds = rounds;
  }

  @Override
  public void measure(Report report) throws IOException {
    Desk desk = shared.desk();
    desk.writeRandom(FILE, LENGTH);
    warmUp(desk);
    try (Rclone rclone = new Rclone(desk.programs(), "webdav")) {
      compare(report, desk, rclone);
    }
    desk.programs().run("rm", "-r", FOLDER);
  }

  /** The server is to answer as one that has been running for a while. */
  private void warmUp(Desk desk) throws IOException {
    StoredFiles files = shared.site().as(User.WRITER).files();
    Bytes content = Bytes.random(1 << 20);
    for (int i = 0; i < UPLOADS_TO_WARM_UP; i++) {
      files.put(alone(), Access.to(Desk.ROLE), content.stream());
    }
    desk.run("put", FILE, "--as", alone(), "--to", Desk.ROLE);
    desk.run("get", alone(), "-o", COPY);
    desk.checkAndRemove(COPY, FILE);
    purge();
  }

  private void compare(Report report, Desk desk, Rclone rclone) throws IOException {
    String theirs = Rclone.REMOTE + FOLDER;
    Turns turns = new Turns(desk.programs(), LENGTH);
    turns.untimed(() -> round++);
    Race.Lane theirPut =
        turns.timed("rclone copy, up", () -> rclone.command("copy", FOLDER, theirs));
    Race.Lane put =
        turns.timed("put", () -> desk.command("put", FILE, "--as", alone(), "--to", Desk.ROLE));
    Race.Lane putFolder =
        turns.timed(
            "put -r", () -> desk.command("put", "-r", FOLDER, "--as", folder(), "--to", Desk.ROLE));
    Race.Lane theirGet =
        turns.timed("rclone copy, down", () -> rclone.command("copy", theirs, COPY));
    turns.untimed(() -> desk.checkAndRemove(COPY, FOLDER));
    Race.Lane get = turns.timed("get", () -> desk.command("get", alone(), "-o", COPY));
    turns.untimed(() -> desk.checkAndRemove(COPY, FILE));
    Race.Lane getFolder =
        turns.timed("get -r", () -> desk.command("get", "-r", folder(), "-o", COPY));
    turns.untimed(() -> desk.checkAndRemove(COPY, FOLDER));
    turns.untimed(() -> desk.programs().run(rclone.command("delete", theirs)));
    turns.untimed(this::purge);
    turns.run(rounds);
    turns.print(report, "One file of 1 GiB, beside " + rclone.version() + " over WebDAV");
    report.ratio(
        "put_vs_rclone", Math.max(put.millis(), putFolder.millis()), theirPut.millis(), 1.0);
    report.ratio(
        "get_vs_rclone", Math.max(get.millis(), getFolder.millis()), theirGet.millis(), 1.25);
  }

  private void purge() throws IOException {
    Roleseal client = shared.site().as(User.WRITER);
    for (FileInfo file : client.files().list(FOLDER + "-").files()) {
      client.files().remove(file);
      client.bin().purge(client.bin().find(file.id()));
    }
  }

  private String alone() {
    return FOLDER + "-file-" + round;
  }

  private String folder() {
    return FOLDER + "-folder-" + round;
  }
}
