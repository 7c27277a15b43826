package org.roleseal.ear.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Progress;
import org.roleseal.testbed.SearchPath;

/** Programs that know nothing of Roleseal, on two people's mounts of one space. */
class OtherProgramsIT extends OnTwoMounts {
  private static final String MACRO =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"
          script:language="StarBasic">
      Sub Amend(address)
        document = StarDesktop.loadComponentFromURL(address, "_blank", 0, Array())
        document.Text.insertString(document.Text.End, " Amended by the surgeon.", False)
        document.store()
        document.close(True)
      End Sub
      </script:module>
      """;

  @Test
  void libreOfficeSavesOneNewVersionOfTheSameFile() throws IOException {
    office("--convert-to", "odt", Files.writeString(local.resolve("minutes.txt"), "Minutes."));
    Files.writeString(local.resolve("office/user/basic/Standard/Module1.xba"), MACRO);
    String name = folder + "/minutes.odt";
    server.files().put(name, local.resolve("minutes.odt"), Progress.NONE);
    FileInfo before = server.files().find(name);
    soon(() -> assertThat(ours.at(name)).exists());
    int inTheBin = server.bin().list(space).size();

    office("macro:///Standard.Module1.Amend(\"" + ours.at(name).toUri() + "\")");

    storeAllOfOurs();
    assertThat(server.files().find(name).id()).isEqualTo(before.id());
    assertThat(server.versions().list(name)).hasSize(2);
    assertThat(storedNames(folder)).containsExactly("minutes.odt");
    assertThat(server.bin().list(space)).hasSize(inTheBin);
    soon(() -> assertThat(theirs.at(name)).hasSameBinaryContentAs(ours.at(name)));
    assertThat(office("--cat", theirs.at(name))).contains("Minutes. Amended by the surgeon.");
  }

  @Test
  void duckDbQueriesAParquetFileWithoutFetchingAllOfIt() throws Exception {
    assumeTrue(
        SearchPath.folders().anyMatch(in -> Files.isExecutable(in.resolve("duckdb"))),
        "Skipped, as there is no duckdb on the PATH.");
    duckDb(
        "copy (select i as visit, i % 7 as site, hash(i) as a, hash(i + 1) as b, hash(i + 2) as c"
            + " from range(1500000) t(i)) to 'visits.parquet'");
    Path file = local.resolve("visits.parquet");
    String name = folder + "/visits.parquet";
    server.files().put(name, file, Progress.NONE);
    soon(() -> assertThat(theirs.at(name)).exists());
    String query = "select sum(site), max(a) from '%s' where visit between 700000 and 700999";
    String expected = duckDb(query.formatted(file));

    long fetched =
        archive.valve.down.during(
            () -> assertThat(duckDb(query.formatted(theirs.at(name)))).isEqualTo(expected));

    assertThat(fetched).isBetween((long) MIB, Files.size(file) / 4);
  }

  @Test
  void rcloneFindsOnOneMountWhatItCopiedToTheOther() throws IOException {
    Path tree = sampleTree();

    run("rclone", "--config=", "copy", tree, ours.at(folder));

    soon(
        () ->
            assertThat(run("rclone", "--config=", "check", tree, theirs.at(folder)))
                .contains(" 0 differences found", " 10 matching files"));
  }

  @Test
  void tarKeepsTimesAndTheExecutableFlagAndSeesNoHoles() throws IOException {
    Path script = Files.writeString(local.resolve("hello"), "#!/bin/sh\necho hello\n");
    run("chmod", "700", script);
    run("touch", "--date=2031-03-04T05:06:07Z", script);
    run("tar", "-cf", "in.tar", "hello");

    run("tar", "-xf", "in.tar", "-C", ours.at(folder));

    Path arrived = theirs.at(folder + "/hello");
    soon(() -> assertThat(run("stat", "-c", "%a %Y", arrived)).isEqualTo("700 1930367167\n"));
    assertThat(run(arrived)).isEqualTo("hello\n");
    run("tar", "--sparse", "-cf", "out.tar", "-C", theirs.at(folder), "hello");
    assertThat(run("tar", "-xOf", "out.tar")).isEqualTo(Files.readString(script));
  }

  private String office(Object... arguments) throws IOException {
    String profile = "-env:UserInstallation=" + local.resolve("office").toUri();
    return run(
        Stream.concat(
                Stream.of("timeout", "150", "soffice", profile, "--headless", "--norestore"),
                Stream.of(arguments))
            .toArray());
  }

  private String duckDb(String sql) throws IOException {
    return run("duckdb", "-csv", "-c", sql);
  }
}
