package org.roleseal.inprocess.drive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.files.FileInfo;

/** However a program saves, the file gets one new version and the bin gets nothing. */
class SavingTest extends WithDrives {
  private FileInfo first;
  private Path file;

  @BeforeEach
  void haveAReport() throws IOException {
    first = bobPuts("report.odt", "old");
    file = top.resolve("report.odt");
    assertThat(Files.readString(file)).isEqualTo("old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lu4711.tmp", ".report.odt.Xa8f2Q", "anything"})
  void byRenamingATemporaryFileOverIt(String temporary) throws IOException {
    Path lock = Files.writeString(top.resolve(".~lock.report.odt#"), "alice");
    Files.move(Files.writeString(top.resolve(temporary), "new"), file, ATOMIC_MOVE);
    Files.delete(lock);

    assertOneNewVersion();
  }

  @Test
  void asWordDoesByRenamingTheOldOneAwayFirst() throws IOException {
    Path next = Files.writeString(top.resolve("~WRD0001.tmp"), "new");
    Path aside = Files.move(file, top.resolve("~WRL0002.tmp"));
    aMomentLater();
    Files.move(next, file);
    assertThat(Files.readString(aside)).isEqualTo("old");
    Files.delete(aside);

    assertOneNewVersion();
  }

  @Test
  void byRemovingItAndWritingItSlowly() throws Exception {
    Files.delete(file);
    try (FileChannel out = FileChannel.open(file, CREATE, WRITE)) {
      Files.writeString(top.resolve("other"), "other");
      aMomentLater();
      eventually(() -> drive.unstored().size() == 1);
      out.write(bytes("new"));
    }
    store();

    assertThat(found("report.odt"))
        .extracting(FileInfo::id, FileInfo::version)
        .containsExactly(first.id(), 2L);
    assertThat(bin()).isEmpty();
  }

  @Test
  void asAShellDoesWhichClosesACopyOfTheEmptiedFileFirst() throws IOException {
    try (FileChannel out = FileChannel.open(file, WRITE, TRUNCATE_EXISTING)) {
      out.force(false);
      out.write(bytes("new"));
      assertThat(drive.unstored()).isEmpty();
    }
    assertOneNewVersion();
  }

  @Test
  void theCloseOfAFileThatWasOnlyEmptiedSurvivesAKill() throws IOException {
    FileChannel.open(file, WRITE, TRUNCATE_EXISTING).force(false);

    mountAgain();
    store();

    assertThat(stored()).isEqualTo(Map.of("report.odt", ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShellsCommandThatIsCutOffLeavesTheSaveBeforeIt(boolean wasStored) throws IOException {
    Files.writeString(file, "new");
    if (wasStored) {
      store();
    }
    FileChannel out = FileChannel.open(file, WRITE, TRUNCATE_EXISTING);
    out.force(false);
    out.force(false);
    out.write(bytes("half"));

    mountAgain();

    assertOneNewVersion();
  }

  @Test
  void aReadersForceSavesWhatAWriterHasWrittenAndItsCloseDoesNot() throws IOException {
    FileChannel out = FileChannel.open(file, WRITE);
    out.write(bytes("new"));
    try (FileChannel in = FileChannel.open(file)) {
      in.force(true);
      out.write(bytes(" and half"));
    }

    mountAgain();

    assertOneNewVersion();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tmp4x_k9q2b.odt", "tmp.Xa8f2QkL0p", "3F9A01C4"})
  void byATemporaryFileThatIsMadeSomeSecondsBeforeItIsWritten(String name) throws Exception {
    Path temporary = Files.createFile(top.resolve(name));
    Path other = Files.createDirectory(top.resolve("other"));
    aMomentLater();
    eventually(() -> drive.unstored().stream().noneMatch(one -> one.path().equals("" + other)));
    Files.move(Files.writeString(temporary, "new"), file, ATOMIC_MOVE);

    assertOneNewVersion();
  }

  @Test
  void inPlaceByAnEditorThatKeepsItOpen() throws Exception {
    try (FileChannel out = FileChannel.open(file, WRITE)) {
      out.truncate(0).force(true);
      Files.writeString(top.resolve("other"), "other");
      aMomentLater();
      eventually(() -> drive.unstored().size() == 1);
      out.write(bytes("new"));
      out.force(true);
      aMomentLater();
      eventually(() -> drive.unstored().isEmpty());

      assertThat(stored()).containsEntry("report.odt", "new");
      assertThat(found("report.odt").version()).isEqualTo(2);
    }
  }

  @Test
  void aBackupThatTheEditorKeepsIsAFileOfItsOwn() throws IOException {
    Files.move(file, top.resolve("report.odt~"));
    Files.writeString(file, "new");
    store();

    assertThat(stored()).isEqualTo(Map.of("report.odt", "new", "report.odt~", "old"));
    assertThat(found("report.odt").id()).isEqualTo(first.id());
    assertThat(bin()).isEmpty();
  }

  @Test
  void aStoredFileThatIsRenamedOverItBecomesItsNextVersionToo() throws IOException {
    Path next = Files.writeString(top.resolve("draft"), "new");
    store();
    Files.move(next, file, ATOMIC_MOVE);
    store();

    assertThat(stored()).isEqualTo(Map.of("report.odt", "new"));
    assertThat(found("report.odt").id()).isEqualTo(first.id());
    assertThat(bin()).containsExactly("draft");
  }

  @Test
  void aRealFileWithATemporaryNameIsOnlyStoredLater() throws Exception {
    for (String name : List.of("~$budget", "results.tmp", "20310304")) {
      Files.writeString(top.resolve(name), name);
    }

    aMomentLater();
    eventually(() -> drive.unstored().size() == 2);
    assertThat(stored()).containsOnlyKeys("report.odt", "20310304");

    clock.advance(Duration.ofSeconds(15));
    eventually(() -> drive.unstored().size() == 1);
    assertThat(stored()).containsOnlyKeys("report.odt", "20310304", "results.tmp");

    drive.close();
    assertThat(stored()).containsEntry("~$budget", "~$budget");
  }

  @Test
  void aFileThatIsRemovedWhileOpenGoesToTheBinUnderItsOwnName() throws IOException {
    Path hidden = Files.move(file, top.resolve(".fuse_hidden0000000200000001"));
    aMomentLater();
    Files.delete(hidden);
    store();

    assertThat(bin()).containsExactly("report.odt");
  }

  @Test
  void itsTagChangesWithASaveAndNotWhenThatIsStored() throws IOException {
    String before = drive.attributes(file).tag();
    Files.writeString(file, "one");
    String saved = drive.attributes(file).tag();
    Files.writeString(file, "two");
    String again = drive.attributes(file).tag();
    store();

    assertThat(List.of(before, saved, again)).doesNotHaveDuplicates();
    assertThat(drive.attributes(file).tag()).isEqualTo(again);
  }

  private void assertOneNewVersion() throws IOException {
    store();
    assertThat(stored()).isEqualTo(Map.of("report.odt", "new"));
    assertThat(found("report.odt"))
        .extracting(FileInfo::id, FileInfo::version)
        .containsExactly(first.id(), 2L);
    assertThat(bin()).isEmpty();
    assertThat(log).isEmpty();
  }
}
