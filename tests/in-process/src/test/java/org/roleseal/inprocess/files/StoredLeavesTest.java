package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.LeavesRecords;

/** How the gateway keeps a version's leaves, and works out those that release 1 did not keep. */
class StoredLeavesTest {
  private static final byte[] CONTENT = WholeFiles.random((3 << 20) + 5);
  private static final int PIECES = 4;

  private static Organisation clinic;
  private static Shell nurse;
  private static LeavesRecords records;

  private final String name = Scratch.uniqueName("leaves");
  private FileInfo file;
  private Path payload;
  private String object;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", "nurse").start();
    clinic.addHeldRole("nurse");
    nurse = clinic.as("nurse");
    records = clinic.node(Side.GATEWAY).bean(LeavesRecords.class);
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    clinic.close();
  }

  @BeforeEach
  void put() throws IOException {
    file = WholeFiles.put(nurse.client(), name, CONTENT, "nurse");
    findPayload();
  }

  @Test
  void theyAreKeptFromAnUploadAndARekeyingAndGoWithTheirVersion() throws IOException {
    assertThat(kept()).isEqualTo(trueLeaves());
    String first = object;

    nurse.ok("share", name, "--to", "nurse", "--rekey");
    findPayload();
    assertThat(kept()).isEqualTo(trueLeaves());
    assertThat(records.count(first)).isZero();

    nurse.ok("rm", name);
    assertThat(records.count(object)).isEqualTo(PIECES);
    nurse.ok("bin", "empty", name);
    assertThat(records.count(object)).isZero();
  }

  @Test
  void anOldFilesAreWorkedOutOnceHoweverManyAskAtOnce() throws IOException {
    keepInstead(Bytes.EMPTY);
    Bytes leaves = trueLeaves();

    assertThat(
            Stream.generate(
                    () -> CompletableFuture.supplyAsync(() -> ask(0), Thread::startVirtualThread))
                .limit(6)
                .toList())
        .map(CompletableFuture::join)
        .containsOnly(200);
    assertThat(kept()).isEqualTo(leaves);
    assertOpens();

    Files.delete(payload);
    assertThat(ask(0)).as("the payload is not read again").isEqualTo(200);
  }

  @Test
  void workThatWasBegunGoesOnWhereItStopped() throws IOException {
    Bytes leaves = trueLeaves();
    keepInstead(Bytes.of(leaves.toArray(), 0, PayloadDigest.HASH_LENGTH));
    assertThat(ask(2)).isEqualTo(409);
    byte[] bytes = Files.readAllBytes(payload);
    bytes[100] ^= 1;
    Files.write(payload, bytes);

    assertThat(nurse.ok("get", name, "--range", "3000000-3000009", "-o-").out())
        .isEqualTo(Bytes.of(CONTENT, 3_000_000, 3_000_010));
    assertThat(kept()).isEqualTo(leaves);
  }

  @Test
  void damagedOnesAreWorkedOutAgain() throws IOException {
    keepInstead(Bytes.random(PIECES * PayloadDigest.HASH_LENGTH));
    assertOpens();
    assertThat(kept()).isEqualTo(trueLeaves());
  }

  @Test
  void anOldFileThatIsDamagedGetsNoneUntilItHasBeenPutBack() throws IOException {
    keepInstead(Bytes.EMPTY);
    byte[] bytes = Files.readAllBytes(payload);
    byte[] damaged = bytes.clone();
    damaged[2 << 20] ^= 1;
    Files.write(payload, damaged);
    assertThat(nurse.fails(5, "get", name, "-o-")).contains("not what its writer signed");
    assertThat(records.count(object)).isZero();

    Files.write(payload, bytes);
    assertThat(ask(0)).as("it is not read again at once").isEqualTo(422);
    clinic.clock().advance(Duration.ofMinutes(5));
    try {
      assertThat(ask(0)).isEqualTo(200);
    } finally {
      clinic.clock().advance(Duration.ofMinutes(-5));
    }
    assertOpens();
  }

  @Test
  void onlyAPieceOfThePayloadCanBeAskedFor() {
    assertThat(Stream.of(-1, PIECES - 1, PIECES, Integer.MAX_VALUE).map(this::ask))
        .containsExactly(400, 200, 400, 400);
  }

  @Test
  void theLeavesOfAVeryLargeVersionComeBackInAnyPortion() {
    byte[] many = Bytes.random(10_000 * PayloadDigest.HASH_LENGTH).toArray();
    keepInstead(Bytes.of(many));
    assertThat(records.count(object)).isEqualTo(10_000);
    assertThat(records.between(object, 4000, 9000)).isEqualTo(Bytes.of(many, 128_000, 288_000));
    assertThat(records.between(object, 8192, 20_000)).isEqualTo(Bytes.of(many, 262_144, 320_000));
  }

  private void assertOpens() {
    assertThat(nurse.ok("get", name, "-o-").out()).isEqualTo(Bytes.of(CONTENT));
  }

  private int ask(int from) {
    String route = "/gateway/files/%s/versions/1/leaves?from=%d".formatted(file.id(), from);
    return clinic.call("nurse", route).get().status();
  }

  /** It asks the database, since reading the file would have missing leaves worked out. */
  private void findPayload() throws IOException {
    object =
        clinic
            .node(Side.GATEWAY)
            .bean(FileRecords.class)
            .version(file.id(), 1)
            .orElseThrow()
            .objectId();
    payload = clinic.store().objects(object + ".payload").getFirst();
  }

  private Bytes kept() {
    return records.between(object, 0, PIECES);
  }

  private void keepInstead(Bytes leaves) {
    clinic
        .node(Side.GATEWAY)
        .bean(Transactions.class)
        .run(
            () -> {
              records.forget(object);
              records.append(object, 0, leaves);
            });
  }

  private Bytes trueLeaves() throws IOException {
    byte[] bytes = Files.readAllBytes(payload);
    PayloadDigest digest = new PayloadDigest();
    digest.update(bytes, 0, bytes.length);
    return digest.leaves();
  }
}
