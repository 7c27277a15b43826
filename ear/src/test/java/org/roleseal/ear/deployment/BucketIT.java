package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Nodes.REALM;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Cue;
import org.roleseal.ear.fixture.Nodes;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Server;
import org.roleseal.persistence.store.Store;

/** A server whose store is an S3 bucket, which is slow to fill, forgets an upload or goes away. */
@SecondLane
@OwnStorage
class BucketIT {
  private static Nodes nodes;
  private static Server node;
  private static Shell surgeon;
  @TempDir private Path folder;

  @BeforeAll
  static void start() throws Exception {
    nodes = new Nodes(1);
    node = nodes.servers.getFirst();
    surgeon = nodes.surgeon;
  }

  @AfterAll
  static void stop() {
    nodes.close();
  }

  @Test
  void anUploadThatTheBucketHasDroppedIsBegunAgain() throws Exception {
    byte[] content = WholeFiles.random(Store.PART_LENGTH);
    Object[] put = {"put", Files.write(folder.resolve("dropped"), content), "--to", "surgeon"};
    try (var _ = nodes.valve.up.refuse("^PUT \\S+/parts/1 ");
        Store store = nodes.storage.store()) {
      surgeon.fails(6, put);
      store.abort(store.hiddenDrafts(Instant.MAX).getFirst());
    }

    assertThat(nodes.valve.up.partsDuring(() -> surgeon.ok(put)))
        .as("the rest of the first upload, then all of a second")
        .extracting(part -> part.substring(part.indexOf('/')))
        .containsExactly("/1", "/0", "/1");
    assertThat(surgeon.ok("get", "dropped", "-o", "-").out()).isEqualTo(Bytes.of(content));
  }

  @Test
  void morePartsAreOnTheirWayThanTheHeapCouldHold() throws Exception {
    int count = (node.options().heapMib() << 20) / Store.PART_LENGTH;
    byte[] most = new byte[Store.PART_LENGTH - 1];
    var allSent = new CountDownLatch(count);
    Cue.Step waitForAll =
        () -> {
          allSent.countDown();
          await().atMost(Duration.ofMinutes(1)).until(() -> allSent.getCount() == 0);
        };
    Callable<Integer> upload = () -> sendPart(Cue.between(most, waitForAll, new byte[1]));

    try (ExecutorService threads = Executors.newFixedThreadPool(count)) {
      assertThat(threads.invokeAll(Collections.nCopies(count, upload)))
          .extracting(Future::resultNow)
          .containsOnly(204);
    }

    surgeon.ok("quota", "--abort-uploads");
    try (Store store = nodes.storage.store()) {
      assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
    }
  }

  @Test
  void aStoreThatIsAwayIsNamedAndTakenBack() throws IOException {
    Path note = Files.writeString(folder.resolve("note"), "note");
    surgeon.ok("put", note, "--to", "surgeon");

    try (var _ = nodes.toBucket.up.refuse(node.options().settings().get("s3-bucket"))) {
      assertThat(surgeon.run("get", "note", "-o", "-").err()).contains("store cannot be reached");
      assertThat(surgeon.run("put", note, "--to", "surgeon").err())
          .contains("store cannot be reached");
    }

    assertThat(surgeon.ok("get", "note", "-o", "-").text()).isEqualTo("note");
  }

  private static int sendPart(InputStream part) {
    Upload upload =
        REALM
            .call(node.url(), "surgeon", "/gateway/uploads")
            .post("application/json", "{\"name\":\"many\"}")
            .as(Upload.class);
    return REALM
        .call(node.url(), "surgeon", "/gateway/uploads/" + upload.id() + "/parts/0")
        .header("Content-Type", "application/octet-stream")
        .send("PUT", BodyPublishers.ofInputStream(() -> part))
        .status();
  }
}
