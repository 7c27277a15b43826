package org.roleseal.client.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowFileTest {
  private static final int INDEXES = 2;

  @TempDir Path folder;

  @Test
  void aRowThatAKillLeftUnlinkedHidesNoOther() throws IOException {
    Path path = folder.resolve("rows");
    add(path, 1);
    byte[] before = Files.readAllBytes(path);
    add(path, 2);
    // The second row is there, and no head leads to it yet.
    Files.write(path, before, StandardOpenOption.WRITE);

    add(path, 3);

    assertThat(values(path, 0)).containsExactly(3, 1);
    assertThat(values(path, 1)).containsExactly(3, 1);
  }

  @Test
  void aFileThatAPowerCutLeftShortIsStillUsed() throws IOException {
    Path path = folder.resolve("rows");
    add(path, 1);
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      file.truncate(file.size() - 1);
    }
    assertThat(values(path, 0)).isEmpty();

    add(path, 2);

    assertThat(values(path, 0)).containsExactly(2);
  }

  @Test
  void processesThatWriteAtOnceAndAreKilledLoseNothingThatTheyFinished() throws Exception {
    Path path = folder.toRealPath().resolve("rows");
    List<Process> writers = List.of(writer(path, 1_000_000), writer(path, 2_000_000));
    List<Integer> finished = new ArrayList<>();
    try {
      for (Process writer : writers) {
        writer.inputReader(UTF_8).lines().limit(2000).map(Integer::valueOf).forEach(finished::add);
      }
    } finally {
      for (Process writer : writers) {
        writer.destroyForcibly().waitFor();
      }
    }

    assertThat(finished).hasSize(4000);
    assertThat(Set.copyOf(values(path, 0)).containsAll(finished)).isTrue();
  }

  /** Adds rows until it is killed, and prints each when it is done with it. */
  static final class Writer {
    private Writer() {}

    static void main(String[] arguments) throws IOException {
      int first = Integer.parseInt(arguments[1]);
      for (int value = first; value < first + 500_000; value++) {
        add(Path.of(arguments[0]), value);
        System.out.println(value);
      }
    }
  }

  private static Process writer(Path path, int first) throws IOException, URISyntaxException {
    String classes = placeOf(RowFile.class) + File.pathSeparator + placeOf(Writer.class);
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            classes,
            Writer.class.getName(),
            path.toString(),
            Integer.toString(first))
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** All rows share their chains. */
  private static void add(Path path, int value) throws IOException {
    RowFile.use(
        path,
        INDEXES,
        rows -> {
          rows.add(ByteBuffer.allocate(RowFile.CONTENT_LENGTH).putInt(value), 7, 7);
          return rows;
        });
  }

  private static List<Integer> values(Path path, int index) throws IOException {
    return RowFile.use(path, INDEXES, rows -> rows.find(index, 7, _ -> true)).stream()
        .map(row -> row.content().getInt())
        .toList();
  }
}
