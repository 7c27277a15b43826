package org.roleseal.cli.invocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.envelope.Armor;

class OutputTest {
  @TempDir Path folder;

  @Test
  void aFileAppearsOnlyAtTheEndAndForItsOwnerAlone() throws IOException {
    Path target = folder.resolve("out");
    output(target)
        .write(
            out -> {
              out.write('a');
              assertThat(target).doesNotExist();
              try (Stream<Path> drafts = Files.list(folder)) {
                assertThat(permissions(drafts.findAny().orElseThrow())).isEqualTo("rw-------");
              }
              return 1;
            });
    assertThat(target).hasContent("a");
    assertThat(permissions(target)).isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "old");
    Output.Content<Integer> failing =
        out -> {
          out.write('a');
          throw new IOException("cut");
        };
    assertThatThrownBy(() -> output(target).write(failing)).hasMessage("cut");
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    output(link).write(OutputTest::letter);
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("a");
  }

  @Test
  void aPipeIsWrittenDirectlyAndStaysAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    var reading =
        new FutureTask<>(
            () -> {
              try (InputStream in =
                  Armor.decodeIfArmored(new Input(pipe.toString(), System.in).open())) {
                return in.readAllBytes();
              }
            });
    Thread.ofPlatform().daemon().start(reading);
    output(pipe).write(OutputTest::letter);
    assertThat(Files.isRegularFile(pipe)).isFalse();
    assertThat(reading.get()).containsExactly('a');
  }

  @Test
  void aFolderOrAPathWithoutOneIsRefused() {
    assertThatThrownBy(() -> output(folder).write(OutputTest::letter))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> output(folder.resolve("no/out")).write(OutputTest::letter))
        .hasMessageContaining("does not exist");
  }

  private static int letter(OutputStream out) throws IOException {
    out.write('a');
    return 1;
  }

  private static Output output(Path target) {
    return new Output(target.toString(), OutputStream.nullOutputStream());
  }

  private static String permissions(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
