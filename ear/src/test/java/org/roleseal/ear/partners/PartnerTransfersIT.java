package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** Ranges and folders of files that another organisation stores. */
class PartnerTransfersIT {
  @Test
  void aPartnersFilesComeInRangesAndFolders(@TempDir Path here, @TempDir Path there)
      throws IOException {
    Partnership both = Partnership.shared();
    Shell writer = both.hospital.as("surgeon");
    Shell reader = both.institute.as("dean");
    byte[] content = WholeFiles.random(2_300_000);
    Files.write(here.resolve("large"), content);
    Files.write(here.resolve("empty"), new byte[0]);
    writer.ok("put", "-r", here, "--as", "lent", "--to", "surgeon", "--to", "institute/researcher");
    try {
      assertThat(reader.ok("get", "lent/large", "--range", "2200000-", "-o", "-").out())
          .isEqualTo(Bytes.of(content, 2_200_000, 2_300_000));
      assertThat(both.hospital.heard().bytes().contains("bytes=2097152-"))
          .as("the origin is asked for the last piece alone")
          .isTrue();
      reader.ok("get", "-r", "lent", "-o", there);
      assertThat(there.resolve("large")).hasBinaryContent(content);
      assertThat(there.resolve("empty")).isEmptyFile();

      var file = reader.ok("ls", "lent/large", "--json").json().path(0);
      String route =
          "/gateway/files/"
              + file.path("id").asString()
              + "/versions/1/payload?origin="
              + file.path("originId").asString();
      assertRanges(() -> both.hospital.call("surgeon", route));
      assertRanges(() -> both.institute.call("dean", route));
    } finally {
      writer.ok("rm", "lent/large");
      writer.ok("rm", "lent/empty");
    }
  }

  private static void assertRanges(Supplier<Call> payload) {
    Map.of(
            "bytes=16-31", "206 bytes 16-31/2300592",
            "bytes=2300000-9999999", "206 bytes 2300000-2300591/2300592",
            "bytes=-6", "206 bytes 2300586-2300591/2300592",
            "bytes=2300592-", "416 bytes */2300592",
            "bytes=0-1,5-6", "200 whole")
        .forEach(
            (range, expected) -> {
              Call.Answer answer = payload.get().header("Range", range).get();
              assertThat(
                      answer.status()
                          + " "
                          + answer.headers().firstValue("Content-Range").orElse("whole"))
                  .isEqualTo(expected);
            });
  }
}
