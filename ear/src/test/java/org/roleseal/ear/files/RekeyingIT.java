package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.SmallFiles;

/** {@code share --rekey} that is killed or cut off, and run again. */
class RekeyingIT extends Transferring {
  @Test
  void aKilledRunGoesOnWithTheMissingPartAndLeavesNothing() throws Exception {
    Path small = source("small", 4 * MIB);
    Path large = source("large", 18 * MIB);
    keeper.ok("put", small, "--as", "rekeyed", "--to", "surgeon");
    keeper.ok("put", large, "--as", "rekeyed", "--to", "surgeon");
    Set<Path> old = archive.payloads();
    long uploading = uploading();
    Object[] share = {"share", "rekeyed", "--to", "nurse", "--rekey", "--yes"};

    valve.up.stallAtPart(1);
    List<String> first =
        valve.up.partsDuring(() -> stalled(valve.up, share).destroyForcibly().waitFor());
    valve.up.cut();
    assertThat(first).hasSize(3);
    assertThat(uploading()).isGreaterThan(uploading + 22 * MIB);

    List<String> second = new ArrayList<>();
    long fetched =
        valve.down.during(() -> second.addAll(valve.up.partsDuring(() -> keeper.ok(share))));

    assertThat(second).containsExactly(first.getLast());
    assertThat(fetched).as("the large version alone").isBetween(18 * MIB, 20 * MIB);
    assertThat(uploading()).isEqualTo(uploading);
    assertThat(archive.payloads()).hasSameSizeAs(old).isNotEqualTo(old);
    assertThat(journals()).isEmpty();
    assertComesBack("rekeyed", 1, small);
    assertComesBack("rekeyed", 2, large);
  }

  @Test
  void aRunThatLostItsServerAtTheCommitSendsNoPayloadAgain() throws Exception {
    long uploading = uploading();
    Path source = cutAtCommit("committing");

    assertThat(valve.up.partsDuring(() -> rekey("committing", "nurse"))).isEmpty();

    assertThat(uploading()).isEqualTo(uploading);
    assertComesBack("committing", 1, source);
  }

  /** The gateway has a header for the first roles, which would open the first run's key. */
  @Test
  void otherRolesGetAFreshKeyAndTheFirstUploadIsGivenUp() throws Exception {
    long uploading = uploading();
    Path source = cutAtCommit("narrowed");

    assertThat(valve.up.partsDuring(() -> rekey("narrowed", "surgeon"))).hasSize(1);

    assertThat(uploading()).isEqualTo(uploading);
    assertThat(journals()).isEmpty();
    assertComesBack("narrowed", 1, source);
  }

  @Test
  void anUploadThatTheGatewayHasDroppedBeginsAgain() throws Exception {
    Path source = cutAtCommit("dropped");
    keeper.ok("quota", "--abort-uploads", "--yes");

    assertThat(valve.up.partsDuring(() -> rekey("dropped", "nurse"))).hasSize(1);

    assertThat(uploading()).isZero();
    assertComesBack("dropped", 1, source);
  }

  /**
   * As when a run dies after the gateway has begun an upload, and before its id is written down.
   */
  @Test
  void anUploadThatTheJournalDoesNotNameIsGivenUpToo() throws Exception {
    long uploading = uploading();
    Path source = cutAtCommit("unnamed");
    assertThat(journals()).hasSize(1);
    Files.delete(journals().getFirst());

    rekey("unnamed", "nurse");

    assertThat(uploading()).isEqualTo(uploading);
    assertComesBack("unnamed", 1, source);
  }

  private Path cutAtCommit(String name) throws IOException {
    Path source = source(name, SmallFiles.MAX_SIZE + 1);
    keeper.ok("put", source, "--to", "surgeon");
    try (Closeable _ = valve.up.refuse("^POST \\S+/rewrites/")) {
      keeper.fails(6, "share", name, "--to", "nurse", "--rekey", "--yes");
    }
    return source;
  }

  private static Object rekey(String name, String role) {
    return keeper.ok("share", name, "--to", role, "--rekey", "--yes");
  }

  private static long uploading() {
    return keeper.ok("quota", "--json").json().path("uploading").asLong();
  }

  private void assertComesBack(String name, int version, Path source) throws IOException {
    Path copy = there.resolve("copy");
    keeper.ok("get", name, "--version", version, "-o", copy);
    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
  }
}
