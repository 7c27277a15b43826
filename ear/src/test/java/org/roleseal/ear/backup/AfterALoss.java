package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;

/**
 * One server is backed up while its users go on working, and is then lost. Each test makes a new
 * server from what is left.
 */
@SecondLane
@OwnStorage
abstract class AfterALoss {
  static final byte[] NOTES = WholeFiles.random(1000);
  static final byte[] SCAN = WholeFiles.random(17 << 20);
  static final byte[] ROUNDS = WholeFiles.random(2000);
  static final String IN_SPACE = "/ward/rounds/week-1";
  static final URI ADDRESS = Loopback.address(Loopback.freePort());
  static final Site SITE = new Site(Organisation.CLINIC, ADDRESS);
  static final Shell ADMIN = new Shell(SITE.home(), "admin");
  static final Shell SURGEON = new Shell(SITE.home(), "surgeon");
  static final Shell NURSE = new Shell(SITE.home(), "nurse");
  static final Machine LOST = Machine.ofNewFolder("lost");
  static final BackupKey KEY = BackupKey.make();
  static final Path KEPT = Stage.newFolder("kept");
  static final Path BACKUP = KEPT.resolve("backup.age");
  static final Path EXPORT = KEPT.resolve("trail.jsonl");
  static final Path CHECKPOINTS = KEPT.resolve("checkpoints.json");

  private static boolean lost;

  final Machine fresh = Machine.ofNewFolder("fresh");

  @BeforeAll
  static void loseOnce() throws Exception {
    if (!lost) {
      workBackUpAndLose();
      lost = true;
    }
  }

  private static void workBackUpAndLose() throws Exception {
    LOST.init(Organisation.CLINIC, ADDRESS);
    // The settings come first in a backup, so these fill its pipe before it has read any table.
    Files.writeString(
        LOST.folder().resolve("roleseal.conf"), "#\n".repeat(200_000), StandardOpenOption.APPEND);
    LOST.start();
    try {
      workBeforeTheBackup();
      Process backup =
          backUpDuring(
              LOST,
              BACKUP,
              () -> {
                SURGEON.ok("mv", "notes", "renamed");
                SURGEON.ok("rm", "purged");
                SURGEON.ok("bin", "empty", "purged");
                assertThat(WholeFiles.get(SITE.as("surgeon"), "renamed")).isEqualTo(NOTES);
              });
      assertThat(backup.exitValue()).isZero();
      workAfterTheBackup();
      assertThat(LOST.fails(2, "rotate", "--sealing-key")).contains("is running");
      assertThat(LOST.fails(2, "move", "--to", KEPT.resolve("moved"))).contains("is running");
    } finally {
      LOST.stop();
    }
  }

  private static void workBeforeTheBackup() throws IOException {
    SITE.chain("director", "surgeon", "nurse");
    Roleseal surgeon = SITE.grant("surgeon", "surgeon");
    SITE.grant("nurse", "nurse");
    // Revoked and granted again before the backup, so it must not be revoked again after it.
    ADMIN.ok("members", "revoke", "surgeon", "surgeon");
    ADMIN.ok("members", "grant", "surgeon", "surgeon");
    ADMIN.ok("managers", "add", "nurse", "nurse");
    for (String name : List.of("notes", "purged", "recalled", "Röntgen \"1\"")) {
      WholeFiles.put(surgeon, name, NOTES, "nurse");
    }
    WholeFiles.put(surgeon, "scan", SCAN, "surgeon");
    ADMIN.ok("spaces", "create", "ward");
    ADMIN.ok("spaces", "allow", "ward", "--role", "surgeon", "--edit");
    ADMIN.ok("spaces", "allow", "ward", "--role", "nurse");
    surgeon.files().put(IN_SPACE, new ByteArrayInputStream(ROUNDS));
    SITE.call("surgeon", "/gateway/uploads").post(new UploadRequest("unfinished")).as(Upload.class);
  }

  private static void workAfterTheBackup() {
    ADMIN.ok("members", "revoke", "nurse", "nurse");
    ADMIN.ok("managers", "remove", "nurse", "nurse");
    ADMIN.ok("roles", "unlink", "director", "surgeon");
    ADMIN.ok("users", "revoke", "newcomer");
    ADMIN.ok("spaces", "deny", "ward", "--role", "nurse");
    SURGEON.ok("recall", "recalled");
    ADMIN.ok("recall", "Röntgen \"1\"");
    ADMIN.ok("recall", "scan");
    ADMIN.ok("unrecall", "scan");
    ADMIN.ok("audit", "verify", "--save", CHECKPOINTS);
    ADMIN.ok("audit", "export", "-o", EXPORT);
  }

  /**
   * The backup has its snapshot once it writes, and is held up by its pipe until the work is done.
   */
  static Process backUpDuring(Machine server, Path file, ThrowingCallable work) throws Exception {
    Process backup =
        server
            .process("backup", "--to", KEY.recipient(), "-o", "-")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (InputStream in = backup.getInputStream();
        OutputStream out = Files.newOutputStream(file)) {
      out.write(in.readNBytes(1));
      assertThatCode(work).doesNotThrowAnyException();
      assertThat(backup.isAlive()).isTrue();
      in.transferTo(out);
    }
    backup.waitFor();
    return backup;
  }

  @AfterEach
  void stop() {
    fresh.stop();
  }

  static List<Path> payloads(Machine server) throws IOException {
    try (Stream<Path> paths = Files.walk(server.storage().storeFolder())) {
      return paths.filter(path -> path.toString().endsWith(".payload")).toList();
    }
  }
}
