package org.roleseal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Secret;
import org.roleseal.settings.SealingKeyFile;

class FolderContentsTest {
  private final Secret key = Secret.random(32);

  @TempDir Path machine;

  @Test
  void aSealingKeyFromOutsideTheFolderComesBackInsideIt() throws IOException {
    Path folder = layOutWithKeyAt(machine.resolve("gone.key"));

    assertThat(folder.resolve("secrets/sealing.key"))
        .hasContent(Base64.getEncoder().encodeToString(key.reveal()));
    assertThat(folder.resolve("roleseal.conf")).content().startsWith("# sealing-key-file");
  }

  @Test
  void oneThatIsStillThereStaysApart() throws IOException {
    Path folder = layOutWithKeyAt(Files.createFile(machine.resolve("kept.key")));

    assertThat(folder.resolve("secrets/sealing.key")).doesNotExist();
    assertThat(folder.resolve("roleseal.conf")).content().startsWith("sealing-key-file");
  }

  private Path layOutWithKeyAt(Path file) throws IOException {
    Secret settings = Secret.owning(("sealing-key-file = " + file + "\n").getBytes(UTF_8));
    Path folder = machine.resolve("server");
    new FolderContents(Map.of("roleseal.conf", settings), null)
        .layOut(folder, Map.of(), SealingKeyFile.contentOf(key));
    return folder;
  }
}
