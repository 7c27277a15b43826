package org.roleseal.cli.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.stanza.RoleStanza;

class RehearsalTest {
  /** It throws if the client asks for a route that the practice server lacks. */
  @Test
  void everyCommandRunsOnTheFormatThatUsersWrite(@TempDir Path folder) throws IOException {
    Rehearsal.main(new String[] {folder.toString()});

    try (InputStream sealed = Files.newInputStream(folder.resolve("http/file.age"))) {
      assertThat(RoleStanza.in(Header.read(sealed)).orElseThrow().format()).isEqualTo(2);
    }
  }
}
