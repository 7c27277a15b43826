package org.roleseal.ear.files;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.ear.fixture.Valve;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** A keeper of large files behind a valve. Tokens last three seconds throughout. */
abstract class Transferring {
  static final long MIB = 1 << 20;

  static Archive archive;
  static Shell keeper;
  static Valve valve;
  @TempDir Path here;
  @TempDir Path there;

  @BeforeAll
  static void start() throws IOException {
    archive = Archive.shared();
    keeper = archive.keeper;
    valve = archive.valve;
  }

  /** Returns the partial file. */
  Path killDownload(long after, Object... command) throws Exception {
    valve.down.stallAfter(after);
    Process process = stalled(valve.down, command);
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                entries(there).size() == 1
                    && Files.size(entries(there).getFirst()) > after * 0.998 - 2 * MIB);
    process.destroyForcibly().waitFor();
    valve.down.cut();
    return entries(there).getFirst();
  }

  static Process stalled(Valve.Flow flow, Object... command) throws IOException {
    Process process =
        keeper.process(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    flow.awaitStall(process.onExit());
    return process;
  }

  static List<Path> journals() throws IOException {
    return entries(keeper.home().resolve("profiles/admin/transfers"));
  }

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  /** No two of its mebibytes are the same. */
  Path source(String name, long size) throws IOException {
    ByteBuffer block = ByteBuffer.wrap(WholeFiles.random((int) MIB));
    try (OutputStream out = Files.newOutputStream(here.resolve(name))) {
      for (long at = 0; at < size; at += MIB) {
        out.write(block.putLong(0, at).array(), 0, (int) Math.min(MIB, size - at));
      }
    }
    return here.resolve(name);
  }

  static Bytes slice(Path file, long offset, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      return Bytes.of(in.readNBytes(length));
    }
  }

  static void flip(Path file, long offset) throws IOException {
    try (RandomAccessFile content = new RandomAccessFile(file.toFile(), "rw")) {
      content.seek(offset);
      int old = content.read();
      content.seek(offset);
      content.write(old ^ 1);
    }
  }
}
