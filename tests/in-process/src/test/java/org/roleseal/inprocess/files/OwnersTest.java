package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Sharing;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;

/** What needs settings and owners of its own: the quota, the bin's end, an heir, a retired role. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OwnersTest {
  private static final int MEGABYTE = 1_000_000;

  private static Organisation clinic;
  private static Clients site;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    clinic =
        Organisation.onOneNode("clinic", Partnership.medicalStaff()).set("quota", "5MB").start();
    site = clinic.clients();
    site.chain("staff");
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void versionsAndTheBinCountAgainstTheQuota() throws IOException {
    Shell user = shell("nurse");
    Path file = Files.write(folder.resolve("big"), WholeFiles.random(2 * MEGABYTE));
    user.ok("put", file, "--to", "staff");
    Files.write(file, WholeFiles.random(2 * MEGABYTE + 1));
    user.ok("put", file, "--to", "staff");

    assertThat(user.fails(2, "put", file, "--as", "third", "--to", "staff"))
        .contains("needs 2,000,513 bytes", "quota of 5,000,000", "4,001,025 in files");
    user.fails(2, "share", "big", "--to", "staff", "--rekey");
    user.ok("share", "big", "--to", "staff");
    user.ok("rm", "big");
    assertThat(user.fails(2, "put", file, "--to", "staff")).contains("4,001,025 in the bin");
    user.ok("bin", "empty");
    user.ok("put", file, "--to", "staff");
  }

  @Test
  void uploadsOfUnknownLengthAtTheSameTimeCannotBeatIt() throws Exception {
    Roleseal user = site.grant("surgeon", "staff");
    List<Call> parts = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      Upload upload =
          clinic
              .call("surgeon", "/gateway/uploads")
              .post("application/json", "{\"name\":\"many\"}")
              .as(Upload.class);
      parts.add(clinic.call("surgeon", "/gateway/uploads/" + upload.id() + "/parts/0"));
    }
    List<Callable<Integer>> sends =
        parts.stream().<Callable<Integer>>map(part -> () -> send(part)).toList();
    try (ExecutorService threads = Executors.newFixedThreadPool(sends.size())) {
      assertThat(threads.invokeAll(sends))
          .extracting(Future::resultNow)
          .containsExactlyInAnyOrder(204, 204, 204, 204, 204, 413);
    }
    assertThat(user.own().usage().uploading()).isEqualTo(5 * MEGABYTE);
    assertThatThrownBy(() -> WholeFiles.put(user, "long", new byte[20 * MEGABYTE], "staff"))
        .hasMessageContaining("5,000,000 in other uploads");
    assertThat(shell("admin").ok("audit", "list", "--file", "many").text())
        .containsOnlyOnce("your quota");

    shell("surgeon").ok("quota", "--abort-uploads");
    assertThat(user.own().usage().total()).isZero();
  }

  @Test
  void anHeirSharesAndRenames() throws IOException {
    Roleseal leaver = site.grant("anaesthetist", "staff");
    Roleseal heir = site.grant("director", "staff");
    WholeFiles.put(leaver, "left", WholeFiles.random(1), "staff");
    WholeFiles.put(leaver, "left", WholeFiles.random(2), "staff");
    byte[] copy = WholeFiles.sealedCopy(heir, "left");
    // A file in the bin holds no name, so it clashes with none of the heir's.
    WholeFiles.put(leaver, "twice", WholeFiles.random(1), "staff");
    leaver.files().remove(leaver.own().find("twice"));
    WholeFiles.put(heir, "twice", WholeFiles.random(1), "staff");
    new Shell(site.home(), "admin").ok("users", "hand-over", "anaesthetist", "director");

    assertThatThrownBy(() -> leaver.own().recall(new ByteArrayInputStream(copy)))
        .isInstanceOf(RolesealException.NotAllowed.class);
    FileInfo file = heir.own().rename(heir.own().find("left"), "inherited");
    heir.own().share(file, Sharing.with("staff").rekeyed());

    assertThat(WholeFiles.all(leaver.files().open(leaver.versions().find("inherited", 1))))
        .isEqualTo(WholeFiles.random(1));
    assertThatThrownBy(() -> WholeFiles.decrypt(heir, copy)).hasMessageContaining("recalled");
  }

  @Test
  void anHeirKeepsWhatTheLeaverRecalledThoughTheyOnceUsedItsName() throws IOException {
    Roleseal leaver = site.grant("anaesthetist", "staff");
    Roleseal heir = site.grant("director", "staff");
    FileInfo file = WholeFiles.put(leaver, "taken back", WholeFiles.random(1), "staff");
    leaver.own().recall(file);
    // The second file of a name is dated after the first, and so after the leaver's.
    for (int i = 0; i < 2; i++) {
      heir.files().remove(WholeFiles.put(heir, "taken back", WholeFiles.random(2), "staff"));
    }

    new Shell(site.home(), "admin").ok("users", "hand-over", "anaesthetist", "director");

    assertThatThrownBy(() -> WholeFiles.get(leaver, "taken back")).hasMessageContaining("recalled");
    assertThat(WholeFiles.get(heir, "taken back")).isEqualTo(WholeFiles.random(1));
    heir.own().share(heir.own().named("taken back"), Sharing.with("staff"));
    assertThat(WholeFiles.get(leaver, "taken back")).isEqualTo(WholeFiles.random(1));
  }

  @Test
  void aFileThatHasExpiredByTheServersClockIsNotStored() throws IOException {
    Roleseal user = site.grant("finance", "staff");
    Instant expires = Instant.now().plusSeconds(3);
    InputStream slow =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            await().until(() -> Instant.now().isAfter(expires));
            return -1;
          }
        };
    assertThatThrownBy(() -> user.files().put("stale", Access.to("staff").until(expires), slow))
        .hasMessageContaining("passed already by the server's clock");
  }

  @Test
  void aRetiredRoleTakesNoNewFileButItsFilesCanBeRenamed() throws IOException {
    Shell user = shell("finance");
    site.admin().roles().add("temp", List.of("staff"));
    WholeFiles.put(site.as("finance"), "kept", WholeFiles.random(3), "temp");
    AtomicBoolean retired = new AtomicBoolean();
    InputStream slow =
        new InputStream() {
          @Override
          public int read() {
            if (retired.compareAndSet(false, true)) {
              new Shell(site.home(), "admin").ok("roles", "retire", "temp");
            }
            return -1;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };

    assertThatThrownBy(() -> site.as("finance").files().put("late", Access.to("temp"), slow))
        .hasMessageContaining("'temp' is retired");
    user.fails(4, "versions", "late");
    user.ok("mv", "kept", "still-kept");
    assertThat(WholeFiles.get(site.as("finance"), "still-kept")).isEqualTo(WholeFiles.random(3));
  }

  /** Last only because it leaves the server with another setting. */
  @Test
  @Tag("long")
  @Order(Integer.MAX_VALUE)
  void theSweeperPurgesAFileWhoseTimeIsUpAndNoOther() throws IOException {
    Shell user = shell("research-lead");
    List<Path> payloads = new ArrayList<>();
    for (String name : List.of("long-kept", "soon-gone")) {
      user.ok("put", Files.writeString(folder.resolve(name), name), "--to", "staff");
      payloads.add(clinic.store().payload(user.ok("get", name, "--sealed", "-o-").out()));
    }
    user.ok("rm", "long-kept");
    Node server = clinic.node(Side.GATEWAY);
    server.stop();
    server.set("bin-time", "1s").start();

    user.ok("rm", "soon-gone");
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> {
              server.runTimers();
              return Files.notExists(payloads.getLast());
            });

    user.fails(4, "bin", "restore", "soon-gone");
    user.ok("bin", "restore", "long-kept");
    assertThat(user.ok("get", "long-kept", "-o-").text()).isEqualTo("long-kept");
  }

  private static int send(Call part) {
    return part.header("Content-Type", "application/octet-stream")
        .send("PUT", HttpRequest.BodyPublishers.ofByteArray(new byte[MEGABYTE]))
        .status();
  }

  private static Shell shell(String account) throws IOException {
    site.grant(account, "staff");
    return new Shell(site.home(), account);
  }
}
