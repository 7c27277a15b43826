package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.io.Gathering;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.SignIn;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.SealedVersion;
import org.roleseal.client.writing.Uploader;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A file whose headers together are far more than a small server keeps in memory for one request.
 */
@SecondLane
@OwnStorage
class LongHistoryIT {
  private static final int VERSIONS = 4000;
  private static final String NAME = "journal";

  @TempDir Path folder;

  @Test
  void itIsSharedAgainOnTheSmallestHeap() throws IOException {
    Server server =
        Organisation.start(Organisation.CLINIC.embeddedOptions().withSetting("heap", "256MiB"))
            .getFirst();
    try {
      Shell admin =
          new Shell(folder.resolve("home"), "admin")
              .login(server.url(), "admin", Organisation.CLINIC.password("admin"));
      admin.ok("roles", "add", "staff");
      admin.ok("roles", "add", "guests");
      admin.ok("members", "grant", "admin", "staff");
      storeVersions(admin, Files.writeString(folder.resolve(NAME), "an entry"));

      long start = System.nanoTime();
      admin.ok("share", NAME, "--to", "staff", "--to", "guests");
      System.out.printf(
          "%d versions were shared in %.1f s%n", VERSIONS, (System.nanoTime() - start) / 1e9);

      assertThat(admin.client().versions().list(NAME))
          .hasSize(VERSIONS)
          .allMatch(version -> version.policy().contains("guests"));
      assertThat(admin.ok("get", NAME, "--version", 1, "-o", "-").text()).isEqualTo("an entry");
    } finally {
      server.stop();
    }
  }

  /** A batch may hold versions that follow each other, which spares this test most of its time. */
  private static void storeVersions(Shell writer, Path source) throws IOException {
    FileInfo first = writer.client().files().put(NAME, Access.to("staff"), source, Progress.NONE);
    ProfileStore profile = ProfileStore.at(writer.home(), writer.profile());
    Session session = SignIn.session(profile, writer.client().account(), InstantSource.system());
    var uploader = new Uploader(session, NAME, Access.to("staff"));
    var batches =
        new Gathering<SealedVersion>(
            SealedVersion::length, some -> SealedVersion.storeAll(session, some).getLast().run());
    for (long latest = 1; latest < VERSIONS; latest++) {
      batches.add(
          uploader
              .seal(at(first, latest), SourceFile.at(source), Meter.of(Progress.NONE))
              .orElseThrow());
    }
    batches.flush();
  }

  private static FileInfo at(FileInfo file, long version) {
    ObjectNode fields = (ObjectNode) JsonMapper.shared().readTree(Json.write(file));
    return Json.read(
        JsonMapper.shared().writeValueAsBytes(fields.put("version", version)), FileInfo.class);
  }
}
