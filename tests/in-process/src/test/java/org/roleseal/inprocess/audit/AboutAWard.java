package org.roleseal.inprocess.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** The hospital and the institute, and a folder for each test. */
abstract class AboutAWard {
  static Organisation hospital;
  static Organisation institute;
  final String folder = Scratch.uniqueName("ward");
  @TempDir Path disk;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
  }

  /** Stores a version as the surgeon, and returns the file's whole name. */
  String put(String name, String... roles) throws IOException {
    Path plain = Files.writeString(disk.resolve("plain"), Scratch.uniqueName("figures"));
    String whole = folder + "/" + name;
    hospital
        .as("surgeon")
        .ok(
            Stream.concat(
                    Stream.of("put", plain, "--as", whole),
                    Stream.of(roles).map(role -> "--to=" + role))
                .toArray());
    return whole;
  }

  /** As "open by dean: NAME". */
  static List<String> trail(Shell reader, Object... filters) {
    return reader
        .ok(Stream.concat(Stream.of("audit", "list", "--json"), Stream.of(filters)).toArray())
        .json()
        .valueStream()
        .map(
            record ->
                "%s by %s: %s"
                    .formatted(
                        record.at("/event/kind").asString(),
                        record.at("/event/actor/name").asString(),
                        record.at("/event/file/name").asString("")))
        .toList();
  }
}
