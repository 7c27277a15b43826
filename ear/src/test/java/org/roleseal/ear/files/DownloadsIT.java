package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Payload;

/** Downloads that are partial, damaged or of a range. */
class DownloadsIT extends Transferring {

  @Test
  void aPartialDownloadIsTrustedOnlyIfItVerifiesAndIsOfTheSameVersion() throws Exception {
    Path source = source("partial", 8 * MIB);
    keeper.ok("put", source, "--to", "surgeon");
    Path copy = there.resolve("copy");
    Object[] get = {"get", "partial", "-o", copy};

    flip(killDownload(4 * MIB, get), 70_000);
    keeper.ok(get);
    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);

    Files.delete(copy);
    killDownload(4 * MIB, get);
    flip(source, 3);
    keeper.ok("put", source, "--to", "surgeon");
    assertThat(valve.down.during(() -> keeper.ok(get))).isBetween(8 * MIB, 9 * MIB);
    assertThat(Files.mismatch(source, copy)).isEqualTo(-1);
    assertThat(entries(there)).containsExactly(copy);
  }

  @Test
  void aStalePartialIsClearedAwayByAnyLaterTransfer() throws Exception {
    keeper.ok("put", source("stale", 8 * MIB), "--to", "surgeon");
    Path partial = killDownload(4 * MIB, "get", "stale", "-o", there.resolve("forgotten"));
    keeper.ok("get", "stale", "-o", here.resolve("soon"));
    assertThat(partial).exists();

    for (Path journal : journals()) {
      Files.setLastModifiedTime(journal, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    }
    keeper.ok("get", "stale", "-o", here.resolve("later"));

    assertThat(entries(there)).isEmpty();
    assertThat(journals()).isEmpty();
  }

  @Test
  void damageLeavesNoPartialAndHarmsNoFile() throws Exception {
    Path source = source("damaged", 8 * MIB);
    Path payload = archive.payloadOf(() -> keeper.ok("put", source, "--to", "surgeon"));
    Path copy = there.resolve("copy");
    killDownload(4 * MIB, "get", "damaged", "-o", copy);
    Files.writeString(copy, "mine");
    flip(payload, 7 * MIB);

    assertThat(keeper.fails(5, "get", "damaged", "-o", copy)).contains("damaged");

    assertThat(entries(there)).containsExactly(copy);
    assertThat(copy).hasContent("mine");
    assertThat(keeper.ok("get", "damaged", "--range", "0-99", "-o", "-").out())
        .isEqualTo(slice(source, 0, 100));
    keeper.fails(5, "get", "damaged", "--range", 6 * MIB + "-", "-o", there.resolve("range"));
    assertThat(entries(there)).containsExactly(copy);
  }

  @Test
  void aRangeFetchesOnlyItsPieces() throws Exception {
    long size = 3 * MIB + 5;
    Path source = source("ranged", size);
    keeper.ok("put", source, "--to", "surgeon");

    long fetched =
        valve.down.during(
            () -> assertThat(range("65535-65536")).isEqualTo(slice(source, 65_535, 2)));

    assertThat(fetched).isBetween(MIB, MIB + (1L << 16));
    assertThat(range("0-0")).isEqualTo(slice(source, 0, 1));
    assertThat(range(size - 9 + "-")).isEqualTo(slice(source, size - 9, 9));
    assertThat(range("7-" + 2 * size)).isEqualTo(slice(source, 7, (int) size - 7));
    assertThat(keeper.fails(2, "get", "ranged", "--range", size + "-", "-o", "-"))
        .contains("only " + size + " bytes");
    assertThat(keeper.fails(2, "get", "ranged", "--range", "9-3", "-o", "-"))
        .contains("FIRST-LAST");
  }

  @Test
  void aTruncatedFileDoesNotPassAsAShorterOne() throws Exception {
    Path source = source("truncated", 4 * MIB);
    Path payload = archive.payloadOf(() -> keeper.ok("put", source, "--to", "surgeon"));
    try (FileChannel stored = FileChannel.open(payload, StandardOpenOption.WRITE)) {
      stored.truncate(Payload.sealedLength(2 * MIB));
    }
    StoredFiles files = Roleseal.open(Profile.of(keeper.home(), keeper.profile())).files();

    try (SeekableByteChannel channel = files.channel(files.find("truncated"))) {
      assertThat(channel.read(ByteBuffer.allocate(10))).isEqualTo(10);
      assertThat(channel.size()).isEqualTo(4 * MIB);
      assertThatThrownBy(() -> channel.position(2 * MIB).read(ByteBuffer.allocate(1)))
          .isInstanceOf(RolesealException.Damaged.class);
    }
    keeper.fails(5, "get", "truncated", "--range", "9-", "-o", there.resolve("tail"));
    keeper.fails(5, "get", "truncated", "-o", there.resolve("whole"));
    assertThat(entries(there)).isEmpty();
  }

  private static Bytes range(String range) {
    return keeper.ok("get", "ranged", "--range", range, "-o", "-").out();
  }
}
