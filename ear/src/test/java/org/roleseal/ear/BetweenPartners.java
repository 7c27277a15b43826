package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** Two separate servers, driven through the command line. */
abstract class BetweenPartners {
  static final byte[] CONTENT = WholeFiles.random(200_000);
  static Partnership.Member hospital;
  static Partnership.Member institute;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
  }

  static void opens(Shell reader, String name) {
    assertThat(reader.ok("get", name, "-o", "-").out()).isEqualTo(Bytes.of(CONTENT));
  }

  Path file(String name) throws IOException {
    return Files.write(folder.resolve(name), CONTENT);
  }
}
