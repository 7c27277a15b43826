package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** {@code put -r} and {@code get -r}. */
class FoldersIT {
  private static Archive archive;
  private static Shell keeper;
  @TempDir private Path here;
  @TempDir private Path there;

  @BeforeAll
  static void start() throws IOException {
    archive = Archive.shared();
    keeper = archive.keeper;
  }

  /** More than one request opens. */
  @Test
  void smallFilesInManyScriptsComeBackIdentical() throws Exception {
    sendAndFetch("tree", OpenRequest.MAX_STANZAS + 50);
  }

  @Test
  @Tag("long")
  void soDoTwoThousand() throws Exception {
    sendAndFetch("forest", 2000);
  }

  /** The processes have 256 MiB of heap, and a locale with nothing but ASCII. */
  private void sendAndFetch(String name, int count) throws Exception {
    List<String> folders =
        List.of("plain", "отчёты", "報告/二", "تقارير", "a b+c%20🙂", "C:/back\\slash");
    Path tree = here.resolve(name);
    for (int number = 0; number < count; number++) {
      Path folder = Files.createDirectories(named(tree, folders.get(number % folders.size())));
      Files.write(named(folder, "é" + number), WholeFiles.random(number));
    }

    assertThat(underLocaleC("put", "-r", tree, "--to", "surgeon"))
        .contains("Stored " + count + " files");
    assertThat(underLocaleC("get", "-r", name, "-o", there)).contains("Wrote " + count + " files");

    assertThat(contents(there)).hasSize(count).isEqualTo(contents(tree));
    assertThat(keeper.ok("ls", name + "/報告/二/é2", "--json").json().path(0).path("name").asString())
        .isEqualTo(name + "/報告/二/é2");
    assertThat(underLocaleC("put", "-r", tree, "--to", "surgeon"))
        .contains("Stored 0 files", count + " unchanged");
    assertThat(underLocaleC("get", "-r", name + "/", "-o", there))
        .contains("Wrote 0 files", count + " unchanged");
  }

  @Test
  void largeFilesSideBySideFitTheHeap() throws Exception {
    byte[] content = WholeFiles.random(34 << 20);
    for (int number = 0; number < 5; number++) {
      Files.write(here.resolve("scan" + number), content);
    }

    underLocaleC("put", "-r", here, "--as", "scans", "--to", "surgeon");
    underLocaleC("get", "-r", "scans", "-o", there);

    for (int number = 0; number < 5; number++) {
      assertThat(Files.mismatch(here.resolve("scan" + number), there.resolve("scan" + number)))
          .isEqualTo(-1);
    }
  }

  @Test
  void onlyAChangeOfContentOrPolicyIsSentOnAnyDevice() throws IOException {
    write(here, "same", "one");
    Path edited = write(here, "sub/edited", "two");
    Object[] put = {"put", "-r", here, "--as", "notes", "--to", "surgeon", "--json"};
    keeper.ok(put);

    rewrite(edited, "TWO");
    assertThat(moved(keeper.ok(put))).containsExactly("notes/sub/edited");
    rewrite(edited, "2!!");
    Shell laptop = archive.signIn("admin");
    assertThat(moved(laptop.ok(put))).containsExactly("notes/sub/edited");
    assertThat(moved(keeper.ok("put", "-r", here, "--as", "notes", "--to", "nurse", "--json")))
        .hasSize(2);
    assertThat(
            moved(
                keeper.ok(
                    "put",
                    "-r",
                    here,
                    "--as",
                    "notes",
                    "--to",
                    "nurse",
                    "--expires",
                    "2999-01-01",
                    "--json")))
        .hasSize(2);

    for (Shell reader : List.of(keeper, laptop)) {
      rewrite(edited, "???");
      assertThat(moved(reader.ok("get", "-r", "notes", "-o", here, "--yes", "--json")))
          .containsExactly("notes/sub/edited");
      assertThat(edited).hasContent("2!!");
    }
  }

  @Test
  void aWriterWhoCannotReadSkipsWhatIsUnchangedToo() throws IOException {
    write(here, "scan", "one");
    Object[] put = {"put", "-r", here, "--as", "drop", "--to", "surgeon", "--json"};

    assertThat(moved(archive.guest.ok(put))).containsExactly("drop/scan");
    assertThat(moved(archive.guest.ok(put))).isEmpty();
    assertThat(archive.guest.run("get", "-r", "drop", "-o", there).exit()).isEqualTo(3);
    assertThat(contents(there)).isEmpty();
  }

  @Test
  void linksAndSpecialFilesAreLeftOutAndABadNameLosesNothingElse() throws Exception {
    write(here, "good", "one");
    write(here, "bad\033[2Jname", "two");
    Files.writeString(Path.of(URI.create(here.toUri() + "latin%E9")), "three");
    Files.createSymbolicLink(here.resolve("link"), write(there, "outside", "four"));
    Files.createSymbolicLink(here.resolve("loop"), here);
    assertThat(new ProcessBuilder("mkfifo", here.resolve("pipe").toString()).start().waitFor())
        .isZero();

    Shell.Result put = keeper.run("put", "-r", here, "--as", "odd", "--to", "surgeon", "--json");

    assertThat(put.exit()).isEqualTo(2);
    assertThat(moved(put)).containsExactly("odd/good");
    assertThat(put.err())
        .contains(
            "'odd/link', which is a symbolic link",
            "'odd/pipe', which is a device",
            "control character",
            "not UTF-8",
            "2 files failed")
        .doesNotContain("\033");
    assertThat(moved(keeper.run("put", "-rL", here, "--as", "odd", "--to", "surgeon", "--json")))
        .containsExactly("odd/link");
    assertThat(keeper.fails(2, "put", here, "--to", "surgeon")).contains("add -r");
  }

  @Test
  void theProfilesOwnSecretsAreLeftOut() {
    assertThat(keeper.ok("put", "-r", keeper.home(), "--as", "home", "--to", "surgeon").err())
        .contains("own secrets", "Stored 0 files");
  }

  @Test
  void clashingNamesAndLinksInTheTargetOverwriteNothing() throws IOException {
    Path source = write(here, "source", "theirs");
    for (String name : List.of("good", "both", "both/inner", "twice", "link", "linked/file")) {
      keeper.ok("put", source, "--as", "clash/" + name, "--to", "surgeon");
    }
    archive.guest.ok("put", source, "--as", "clash/twice", "--to", "surgeon");
    keeper.ok("put", source, "--as", "clashing", "--to", "surgeon");
    Path outside = write(here, "outside/file", "mine");
    Files.createSymbolicLink(there.resolve("link"), outside);
    Files.createSymbolicLink(there.resolve("linked"), outside.getParent());

    Shell.Result get = keeper.run("get", "-r", "clash", "-o", there);

    assertThat(get.exit()).isEqualTo(2);
    assertThat(get.err())
        .contains("both a file and a folder", "is a symbolic link", "3 files failed");
    assertThat(get.err())
        .contains(archive.guest.ok("ls", "clash/twice", "--json").json().at("/0/id").asString());
    assertThat(contents(there))
        .containsOnlyKeys(Path.of("good"), Path.of("both/inner"), Path.of("twice"));
    assertThat(outside).hasContent("mine");
    assertThat(keeper.fails(4, "get", "-r", "clas", "-o", here.resolve("none")))
        .contains("no file under");
    assertThat(here.resolve("none")).doesNotExist();
  }

  private static String underLocaleC(Object... command) throws Exception {
    ProcessBuilder builder = keeper.process(command);
    builder.environment().putAll(Map.of("LANG", "C", "LC_ALL", "C"));
    Process process = builder.start();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(err).isZero();
    return err;
  }

  private static List<String> moved(Shell.Result result) {
    return result
        .json()
        .path("files")
        .valueStream()
        .map(file -> file.path("name").asString())
        .toList();
  }

  /** Whatever this process's own locale. */
  private static Path named(Path folder, String name) {
    String escaped =
        HexFormat.of().withPrefix("%").formatHex(name.getBytes(StandardCharsets.UTF_8));
    return Path.of(
        URI.create(
            folder.toUri().toString().replaceFirst("/?$", "/") + escaped.replace("%2f", "/")));
  }

  private static Map<Path, Bytes> contents(Path folder) throws IOException {
    Map<Path, Bytes> contents = new HashMap<>();
    try (Stream<Path> files =
        Files.find(folder, 9, (_, attributes) -> attributes.isRegularFile())) {
      for (Path file : files.toList()) {
        contents.put(
            file.subpath(folder.getNameCount(), file.getNameCount()),
            Bytes.of(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private static Path write(Path folder, String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** Leaves the size and the time as they were. */
  private static void rewrite(Path file, String text) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, text), time);
  }
}
