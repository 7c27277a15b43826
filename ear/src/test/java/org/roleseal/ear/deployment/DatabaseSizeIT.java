package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Server;

/** The embedded databases grow with their data, and not with the number of commits. */
@SecondLane
@OwnStorage
class DatabaseSizeIT {
  private static final long MEGABYTE = 1_000_000;

  @TempDir Path folder;

  @Test
  void aThousandSmallFilesAddAtMostTwentyMegabytes() throws IOException {
    assertThat(growthBy(1_000)).isLessThanOrEqualTo(20 * MEGABYTE);
  }

  @Test
  @Tag("long")
  void andTenThousandAtMostAHundred() throws IOException {
    assertThat(growthBy(10_000)).isLessThanOrEqualTo(100 * MEGABYTE);
  }

  private long growthBy(int files) throws IOException {
    Path notes = Files.createDirectory(folder.resolve("notes"));
    for (int i = 0; i < files; i++) {
      Files.write(notes.resolve("note-" + i), WholeFiles.random(2_000));
    }
    Server server = Organisation.start(Organisation.CLINIC.embeddedOptions()).getFirst();
    try {
      Shell admin =
          new Shell(folder.resolve("home"), "admin")
              .login(server.url(), "admin", Organisation.CLINIC.password("admin"));
      admin.ok("roles", "add", "staff");
      admin.ok("members", "grant", "admin", "staff");
      long before = sizeOf(server);

      admin.ok("put", "-r", notes, "--to", "staff");

      long growth = sizeOf(server) - before;
      assertThat(admin.ok("ls", "--json").json()).hasSize(files);
      System.out.printf("%d files added %d bytes to the databases%n", files, growth);
      return growth;
    } finally {
      server.stop();
    }
  }

  private static long sizeOf(Server server) throws IOException {
    Path data = server.options().folder().resolve("data");
    return Files.size(data.resolve("authority.mv.db")) + Files.size(data.resolve("gateway.mv.db"));
  }
}
