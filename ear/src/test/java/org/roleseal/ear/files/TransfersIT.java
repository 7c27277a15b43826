package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Valve;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;

/** Transfers that are cut or killed, and then resumed. */
class TransfersIT extends Transferring {
  private static final long PART = 16 * MIB;
  private static final long SIZE = 40 * MIB + 7;

  @Test
  void aKilledUploadAndAKilledDownloadResume() throws Exception {
    killAndResume(source("killed", SIZE), 34 * MIB);
  }

  @Test
  @Tag("long")
  void fiveGibibytesSurviveAKilledUploadAndAKilledDownload() throws Exception {
    Path source = source("five", 5 * 1024 * MIB);
    long far = 4200 * MIB;
    killAndResume(source, far);

    assertThat(keeper.ok("get", "five", "--range", far + "-" + (far + 99_999), "-o", "-").out())
        .isEqualTo(slice(source, far, 100_000));
    assertThat(keeper.ok("ls", "five", "--json").json().path(0).path("size").asLong())
        .isEqualTo(5L << 30);
  }

  /** The third part was on its way when the upload was killed, and the first had arrived. */
  @ParameterizedTest
  @ValueSource(longs = {5, 33 * MIB})
  void aSourceThatChangedUnderTheSameSizeAndTimeGetsAFreshKey(long offset) throws Exception {
    Path source = source("changed-" + offset, SIZE);
    Object[] put = {"put", source, "--to", "surgeon"};
    Path first = archive.payloadOf(() -> killUpload(2, put));
    Bytes usedNonce = slice(archive.beginning(first), 0, 16);
    FileTime time = Files.getLastModifiedTime(source);
    flip(source, offset);
    Files.setLastModifiedTime(source, time);

    List<String> sent = new ArrayList<>();
    Path second = archive.payloadOf(() -> sent.addAll(valve.up.partsDuring(() -> keeper.ok(put))));

    assertThat(sent).as("nothing more goes to the first upload").isEqualTo(parts(second, 0));
    assertThat(slice(second, 0, 16)).isNotEqualTo(usedNonce);
    assertThat(archive.payloads()).doesNotContain(first);
    assertComesBack(source);
  }

  @Test
  void twoRunsAtOnceShareNothing() throws Exception {
    Path source = source("twice", SIZE);
    Object[] put = {"put", source, "--to", "surgeon"};
    AtomicReference<Process> running = new AtomicReference<>();
    valve.up.stallAtPart(1);
    Path first = archive.payloadOf(() -> running.getAndSet(stalled(valve.up, put)));

    Path second = archive.payloadOf(() -> keeper.ok(put));
    valve.up.cut();

    assertThat(running.get().waitFor()).isZero();
    assertThat(slice(second, 0, 16)).isNotEqualTo(slice(first, 0, 16));
    assertThat(keeper.ok("ls", "twice", "--json").json().path(0).path("version").asInt())
        .isEqualTo(2);
    assertComesBack(source);
  }

  @Test
  void aBrokenConnectionResumesWithinTheRunAfterItsTokenHasRunOut() throws Exception {
    Path source = source("broken", SIZE);
    Path copy = there.resolve("copy");

    assertThat(valve.up.partsDuring(() -> outlastToken(valve.up, "put", source, "--to", "surgeon")))
        .as("the three parts of one upload")
        .hasSize(3);
    assertThat(valve.down.during(() -> outlastToken(valve.down, "get", "broken", "-o", copy)))
        .isLessThan(SIZE + 8 * MIB);

    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
  }

  private void killAndResume(Path source, long after) throws Exception {
    String name = source.getFileName().toString();
    long rest = Files.size(source) - after;
    Object[] put = {"put", source, "--to", "surgeon"};
    int part = (int) (after / PART);
    Path payload = archive.payloadOf(() -> killUpload(part, put));
    assertThat(keeper.ok("ls", name).text()).isEmpty();
    assertThat(journals()).singleElement().satisfies(TransfersIT::assertOwnerOnly);

    // Far into a file, the part before the one that stalled may have been on its way too.
    assertThat(valve.up.partsDuring(() -> finish(put)))
        .containsAll(parts(payload, part))
        .isSubsetOf(parts(payload, part > 2 ? part - 1 : part));
    assertThat(payload).hasSize(Payload.sealedLength(Files.size(source)));

    Path copy = there.resolve("copy");
    assertOwnerOnly(killDownload(after, "get", name, "-o", copy));
    assertThat(valve.down.during(() -> finish("get", name, "-o", copy)))
        .isBetween(rest, rest + 17 * MIB);
    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
    assertThat(entries(there)).containsExactly(copy);
    assertThat(journals()).isEmpty();
  }

  private static int killUpload(int part, Object... command) throws Exception {
    valve.up.stallAtPart(part);
    int exit = stalled(valve.up, command).destroyForcibly().waitFor();
    valve.up.cut();
    return exit;
  }

  /** The parts of a stored payload from this one on, as the valve names them. */
  private static List<String> parts(Path payload, int first) throws IOException {
    String upload = payload.getFileName().toString().replace(".payload", "/");
    return IntStream.range(first, (int) Math.ceilDiv(Files.size(payload), PART))
        .mapToObj(number -> upload + number)
        .toList();
  }

  private static Process finish(Object... command) throws Exception {
    Process process =
        keeper.process(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    assertThat(process.waitFor()).isZero();
    return process;
  }

  private static Shell.Result outlastToken(Valve.Flow flow, Object... command) throws Exception {
    flow.stallAfter(20 * MIB);
    var run = CompletableFuture.supplyAsync(() -> keeper.ok(command));
    flow.awaitStall(run);
    Call withLaterToken = Organisation.HASTY.call(valve.url(), "admin", "/gateway/held-roles");
    await().atMost(Duration.ofMinutes(1)).until(() -> withLaterToken.get().status() == 401);
    flow.cut();
    return run.get();
  }

  private void assertComesBack(Path source) throws IOException {
    Path copy = there.resolve("copy");
    keeper.ok("get", source.getFileName(), "-o", copy);
    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
  }

  private static void assertOwnerOnly(Path file) throws IOException {
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
