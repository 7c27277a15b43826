package org.roleseal.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PidFileTest {
  @TempDir private Path folder;

  @Test
  void findsTheProcessThatItNames() throws IOException {
    var file = new PidFile(folder.resolve("pid"));
    assertThat(file.process()).isEmpty();
    file.write(ProcessHandle.current());
    assertThat(file.process()).hasValue(ProcessHandle.current());
  }

  @Test
  void ignoresALaterProcessWithTheSameId() throws IOException {
    Path path = Files.writeString(folder.resolve("pid"), ProcessHandle.current().pid() + " 1000");
    assertThat(new PidFile(path).process()).isEmpty();
  }
}
