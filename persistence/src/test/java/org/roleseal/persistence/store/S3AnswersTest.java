package org.roleseal.persistence.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.settings.BucketSettings;

/** Answers that S3 documents and s3proxy never gives, from a stand-in on loopback. */
class S3AnswersTest {
  private static final String ID = "ab" + "0".repeat(30);

  private final List<String> methods = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private BucketSettings bucket;
  private Store store;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.setExecutor(Thread::startVirtualThread);
    server.start();
    URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    Path credentials =
        Files.writeString(
            folder.resolve("credentials"),
            "[default]\naws_access_key_id=a\naws_secret_access_key=b\n");
    bucket = new BucketSettings("bucket", url, "us-east-1", "", credentials);
    store = new S3Store(bucket);
  }

  @AfterEach
  void stop() {
    store.close();
    server.stop(0);
  }

  @Test
  void aCompletionThatFailsAfterItsStatus200IsAFailure() {
    answer(200, _ -> "  \n<Error><Code>InternalError</Code><Message>Try again.</Message></Error>");
    assertThatThrownBy(
            () -> store.finish(new Store.Draft(ID, "upload"), List.of("tag"), 1, Bytes.EMPTY))
        .isInstanceOf(StoreUnreachableException.class);
    assertThat(methods).containsOnly("POST");
  }

  @Test
  void aRequestToSlowDownIsTriedAgainAndIsNoMissingObject() {
    answer(503, _ -> "<Error><Code>SlowDown</Code><Message>Slower.</Message></Error>");
    assertThatThrownBy(() -> store.read(ID, Piece.HEADER, null))
        .isInstanceOf(StoreUnreachableException.class);
    assertThat(methods).hasSizeGreaterThan(1);
  }

  @Test
  void unfinishedUploadsAreFollowedPastAPage() throws IOException {
    answer(
        200,
        query ->
            query.contains("upload-id-marker=first")
                ? uploads("second", false)
                : uploads("first", true));
    assertThat(store.hiddenDrafts(Instant.now()))
        .containsExactly(new Store.Draft(ID, "first"), new Store.Draft(ID, "second"));
  }

  /** As MinIO answers: under a prefix it lists none. */
  @Test
  void unfinishedUploadsAreFoundUnderThePrefixAndOnlyThere() throws IOException {
    answer(
        200,
        query ->
            query.contains("prefix=")
                ? "<ListMultipartUploadsResult/>"
                : query.contains("upload-id-marker")
                    ? uploads("ours", false).replace(">ab/", ">hospital/ab/")
                    : uploads("theirs", true));
    try (Store below =
        new S3Store(
            new BucketSettings(
                "bucket", bucket.endpoint(), "us-east-1", "hospital/", bucket.credentialsFile()))) {
      assertThat(below.hiddenDrafts(Instant.now())).containsExactly(new Store.Draft(ID, "ours"));
    }
  }

  @Test
  void aBucketThatHangsIsNotWaitedForAndIsTakenBack() throws Exception {
    var back = new CompletableFuture<String>();
    answer(200, _ -> back.join());
    var first = new FutureTask<>(() -> store.hiddenDrafts(Instant.now()));
    Thread.startVirtualThread(first);
    try {
      // The bucket has heard the call, the probe that timed out, and the probe after that.
      while (methods.size() < 3 && !first.isDone()) {
        Thread.sleep(50);
      }
      assertThatThrownBy(() -> store.read(ID, Piece.HEADER, null))
          .isInstanceOf(StoreUnreachableException.class)
          .hasMessageContaining("stopped answering");
    } finally {
      back.complete(uploads("only", false));
    }
    assertThat(first.get()).hasSize(1);
    assertThat(store.hiddenDrafts(Instant.now())).hasSize(1);
  }

  private static String uploads(String upload, boolean truncated) {
    return """
    <ListMultipartUploadsResult><IsTruncated>%1$s</IsTruncated>\
    <NextKeyMarker>%2$s</NextKeyMarker><NextUploadIdMarker>%3$s</NextUploadIdMarker>\
    <Upload><Key>%2$s</Key><UploadId>%3$s</UploadId><Initiated>2020-01-01T00:00:00Z</Initiated>\
    </Upload></ListMultipartUploadsResult>\
    """
        .formatted(truncated, "ab/" + ID + ".payload", upload);
  }

  private void answer(int status, UnaryOperator<String> bodyForQuery) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            methods.add(exchange.getRequestMethod());
            exchange.getRequestBody().readAllBytes();
            byte[] body = bodyForQuery.apply(exchange.getRequestURI().toString()).getBytes(UTF_8);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }
}
