package org.roleseal.ear.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.client.Drive;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.fixture.model.DiskSteps;

/** Two people's mounts of one space behave like one disk. */
class TwoMountsIT extends OnTwoMounts {
  private static final Duration FIVE_SECONDS = Duration.ofSeconds(5);

  @Test
  void randomStepsDoWhatTheyDoInALocalFolder() throws IOException {
    takeRandomSteps(1, 300);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5, 6})
  void manyMoreRandomStepsDoToo(long seed) throws IOException {
    takeRandomSteps(seed, 2000);
  }

  private void takeRandomSteps(long seed, int steps) throws IOException {
    Path model = Files.createDirectory(local.resolve("model"));

    DiskSteps.run(ours.at(folder), model, seed, steps);

    storeAllOfOurs();
    soon(() -> run("diff", "--recursive", model, theirs.at(folder)));
  }

  @Test
  void aColleaguesChangesShowWithinFiveSeconds() throws IOException {
    Path first = ours.at(folder + "/first");
    Path second = ours.at(folder + "/second");

    Files.writeString(first, "short");
    within(FIVE_SECONDS, () -> assertThat(theirs.at(folder + "/first")).hasContent("short"));
    Files.writeString(first, "rather longer");
    within(
        FIVE_SECONDS, () -> assertThat(theirs.at(folder + "/first")).hasContent("rather longer"));
    Files.move(first, second);
    within(FIVE_SECONDS, () -> assertThat(namesIn(theirs.at(folder))).containsExactly("second"));
    Files.delete(second);
    within(FIVE_SECONDS, () -> assertThat(theirs.at(folder + "/second")).doesNotExist());
  }

  @Test
  void aFileThatIsReadAgainAndAgainIsNeverCutToTheSizeOfAnEarlierVersion() throws IOException {
    String name = folder + "/growing";
    store(name, "one");
    awaitOnBoth(name);

    store(name, "two, which is longer");

    String seen;
    do {
      seen = Files.readString(theirs.at(name));
    } while (seen.equals("one"));
    assertThat(seen).isEqualTo("two, which is longer");
  }

  @Test
  void aProgramThatIsReadingKeepsItsVersionWhileOthersGetTheNewOne() throws IOException {
    String name = folder + "/table";
    String longer = "a".repeat(3 * MIB);
    String shorter = "b".repeat(MIB / 2);
    store(name, longer);
    awaitOnBoth(name);

    try (InputStream early = Files.newInputStream(theirs.at(name))) {
      String start = new String(early.readNBytes(1000), UTF_8);
      store(name, shorter);
      soon(() -> assertThat(Files.readString(theirs.at(name)).equals(shorter)).isTrue());

      String whole = start + new String(early.readAllBytes(), UTF_8);
      assertThat(whole.length()).isEqualTo(longer.length());
      assertThat(whole.indexOf('b')).isNegative();
    }
  }

  @Test
  void savingOverAFileThatIsStillOpenMakesOneVersionOfIt() throws IOException {
    String name = folder + "/report.txt";
    store(name, "old");
    awaitOnBoth(name);
    int inTheBin = server.bin().list(space).size();

    try (InputStream viewer = Files.newInputStream(ours.at(name))) {
      run("sed", "--in-place", "s/old/new/", ours.at(name));
      assertThat(viewer).hasContent("old");
    }

    storeAllOfOurs();
    assertThat(stored(name)).isEqualTo("new");
    assertThat(server.versions().list(name)).hasSize(2);
    assertThat(storedNames(folder)).containsExactly("report.txt");
    assertThat(server.bin().list(space)).hasSize(inTheBin);
  }

  @Test
  void aCopyToAnotherSpellingOfItsNameDoesNotEmptyAFile() throws IOException {
    Path file = Files.writeString(ours.at(folder + "/notes"), "kept");

    assertThat(failing("cp \"$1\" \"$2\"", file, file.resolveSibling("NOTES"))).contains("busy");

    assertThat(file).hasContent("kept");
  }

  @Test
  void twoPeopleWhoSaveOneFileBothKeepTheirs() throws IOException {
    String name = folder + "/plan.txt";
    store(name, "at first");
    awaitOnBoth(name);

    try (OutputStream late = Files.newOutputStream(theirs.at(name), WRITE)) {
      Files.writeString(ours.at(name), "the manager's");
      soon(() -> assertThat(stored(name)).isEqualTo("the manager's"));
      late.write("the colleague's".getBytes(UTF_8));
    }

    soon(() -> assertThat(namesIn(ours.at(folder))).hasSize(2));
    String copy =
        namesIn(ours.at(folder)).stream().filter(one -> !one.equals("plan.txt")).findAny().get();
    assertThat(copy).contains("plan", "conflict", COLLEAGUE).endsWith(".txt");
    assertThat(ours.at(folder + "/" + copy)).hasContent("the colleague's");
    soon(() -> assertThat(theirs.at(name)).hasContent("the manager's"));
    assertThat(theirs.log()).contains("conflict").doesNotContain("plan");
  }

  @Test
  void aRevokedUsersMountOpensNothingAfterTheStatedTime() throws IOException {
    String other = newSpace();
    store(other + "/seen", "read before");
    store(other + "/unseen", "never read");
    soon(() -> assertThat(theirs.at(other + "/seen")).hasContent("read before"));

    server.spaces().deny(other.substring(1), Grantee.user(COLLEAGUE));

    assertThat(failing("cat \"$1\"", theirs.at(other + "/unseen")))
        .containsAnyOf("Permission denied", "No such file");
    within(Drive.KEY_LIFE.plusSeconds(2), () -> failing("cat \"$1\"", theirs.at(other + "/seen")));
    soon(() -> assertThat(namesIn(theirs.point)).doesNotContain(other.substring(1)));
  }

  @Test
  void aRefusalAFullQuotaAndAnOutageEachHaveTheirCodeAndASentence() throws Exception {
    String small = newSpace();
    server.spaces().setQuota(small.substring(1), (long) MIB);
    store(folder + "/withdrawn", "recalled");
    store(folder + "/faraway", "not fetched yet");
    observer.ok("recall", folder + "/withdrawn");
    awaitOnBoth(small);
    awaitOnBoth(folder + "/faraway");

    assertFails("cat \"$1\"", folder + "/withdrawn", "Permission denied", "recalled");
    assertFails("head -c 4000000 /dev/zero >\"$1\"", small + "/bulky", "quota exceeded", "quota");
    assertThat(run("stat", "-f", "-c", "%b %S", theirs.at(small))).isEqualTo("256 4096\n");
    try (Closeable _ = outage()) {
      assertFails("cat \"$1\"", folder + "/faraway", "Host is down", "reached");
    }

    soon(() -> assertThat(theirs.at(folder + "/faraway")).hasContent("not fetched yet"));
    assertThat(theirs.log()).doesNotContain("withdrawn", "bulky", "faraway");
  }

  private void assertFails(String line, String name, String code, String logged)
      throws IOException {
    assertThat(failing(line, theirs.at(name))).contains(code);
    assertThat(theirs.log()).contains(logged);
  }

  @Test
  void aFileLargerThanTheHeapGoesInAtOneMountAndOutAtTheOther() throws IOException {
    Path source = local.resolve("scan");
    byte[] block = WholeFiles.random(MIB + 1);
    try (OutputStream out = Files.newOutputStream(source)) {
      for (int i = 0; i < 300; i++) {
        out.write(block);
      }
    }

    run("cp", source, ours.at(folder));

    within(Duration.ofMinutes(2), () -> assertThat(theirs.at(folder + "/scan")).exists());
    run("cmp", source, theirs.at(folder + "/scan"));
  }

  @Test
  void listingRecordsNoOpenAndReadingRecordsOne() throws IOException {
    store(folder + "/listed", "content");
    awaitOnBoth(folder + "/listed");

    assertThat(run("ls", "-lR", theirs.at(folder))).contains(" 7 ", "listed");
    assertThat(opensOf(folder + "/listed")).isEmpty();

    run("cat", theirs.at(folder + "/listed"));
    assertThat(opensOf(folder + "/listed")).hasSize(1);
  }

  @Test
  void noOtherUserOfTheComputerGetsIn() throws IOException {
    assumeTrue(run("id", "-u").strip().equals("0"), "Skipped, as only root can be another user.");
    Path open = Files.createTempDirectory("roleseal open ");
    Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxr-xr-x"));
    String asNobody = "setpriv --reuid=65534 --regid=65534 --clear-groups ls \"$1\"";
    run("sh", "-c", asNobody, "sh", open);
    Files.delete(open);

    assertThat(failing(asNobody, ours.at(space))).contains("Permission denied");
  }

  private static List<?> opensOf(String name) {
    return observer
        .ok("audit", "list", "--file", name, "--kind", "open", "--json")
        .json()
        .valueStream()
        .toList();
  }
}
