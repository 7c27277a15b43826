package org.roleseal.inprocess.drive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two people change one thing, and neither's content is lost. */
class ConflictsTest extends WithDrives {
  private Path file;

  @BeforeEach
  void haveNotes() throws IOException {
    bobPuts("ward/notes.txt", "old");
    file = top.resolve("ward/notes.txt");
    assertThat(Files.readString(file)).isEqualTo("old");
  }

  @Test
  void twoSavesAtOnceGiveAConflictCopy() throws IOException {
    Files.writeString(file, "alice's");
    bobPuts("ward/notes.txt", "bob's");

    assertBothAreKept("notes");
    assertThat(log).singleElement().asString().contains("conflict copy").doesNotContain("notes");
  }

  @Test
  void soDoesASaveOverAVersionThatWasListedButNeverRead() throws IOException {
    bobPuts("ward/notes.txt", "bob's");
    aMomentLater();
    assertThat(Files.size(file)).isEqualTo(5);
    Files.move(Files.writeString(top.resolve("next.tmp"), "alice's"), file, ATOMIC_MOVE);

    assertBothAreKept("notes");
  }

  @Test
  void aSaveAfterReadingTheColleaguesVersionReplacesIt() throws IOException {
    bobPuts("ward/notes.txt", "bob's");
    aMomentLater();
    Files.writeString(file, Files.readString(file) + " and alice's");
    store();

    assertThat(stored()).isEqualTo(Map.of("ward/notes.txt", "bob's and alice's"));
  }

  @Test
  void aChannelKeepsItsVersionAndItsSaveIsAConflictCopy() throws IOException {
    try (FileChannel open = FileChannel.open(file, READ, WRITE)) {
      bobPuts("ward/notes.txt", "bob's");
      aMomentLater();
      assertThat(Files.readString(file)).isEqualTo("bob's");
      assertThat(drive.attributes(open).size()).isEqualTo(3);
      open.write(bytes("alice's"));
    }

    assertBothAreKept("notes");
  }

  @Test
  void twoNewFilesOfOneNameAreBothKeptAndTwoNewFoldersAreOne() throws IOException {
    Files.writeString(Files.createDirectory(top.resolve("new")).resolve("plan.txt"), "alice's");
    bobPuts("NEW/Plan.txt", "bob's");
    store();

    assertThat(names(top)).containsExactly("NEW", "ward");
    assertThat(stored().values()).containsExactly("bob's", "alice's", "old");
  }

  @Test
  void anEditBringsBackAFileThatWasRemovedWithItsFolder() throws IOException {
    Files.writeString(file, " and more", APPEND);
    client(bob).entries().removeAll(at("ward"));
    store();

    assertThat(stored()).isEqualTo(Map.of("ward/notes.txt", "old and more"));
  }

  @Test
  void aRemovalGivesWayToAnEdit() throws IOException {
    Files.delete(file);
    Files.delete(file.getParent());
    bobPuts("ward/notes.txt", "bob's");
    store();

    assertThat(Files.readString(file)).isEqualTo("bob's");
    assertThat(bin()).isEmpty();
    assertThat(log).hasSize(2).allMatch(one -> one.sentence().contains("not removed"));
  }

  @Test
  void whatIsBeingWrittenIsKeptWhenAColleagueRemovesTheFileThatWasRenamedToIt() throws IOException {
    bobPuts("draft", "bob's");
    aMomentLater();
    Files.move(top.resolve("draft"), file, ATOMIC_MOVE);

    try (FileChannel open = FileChannel.open(file, WRITE)) {
      open.write(bytes("alice's"));
      client(bob).entries().remove(at("draft"));
      store();
    }
    store();

    assertThat(stored().values()).containsExactlyInAnyOrder("old", "alice's");
  }

  @Test
  void aSaveFollowsAColleaguesRename() throws IOException {
    Files.writeString(file, "alice's");
    client(bob).entries().move(at("ward/notes.txt"), at("minutes.txt"));
    store();

    assertThat(stored()).isEqualTo(Map.of("minutes.txt", "alice's"));
  }

  @Test
  void twoFoldersAreNotMovedIntoEachOther() throws IOException {
    client(bob).entries().mkdir(at("wing"));
    aMomentLater();
    Files.move(top.resolve("ward"), top.resolve("wing/ward"));
    client(bob).entries().move(at("wing"), at("ward/"));
    store();

    assertThat(names(top.resolve("ward"))).containsExactly("notes.txt", "wing");
  }

  private void assertBothAreKept(String stem) throws IOException {
    store();
    Map<String, String> all = stored();
    assertThat(all.remove("ward/" + stem + ".txt")).isEqualTo("bob's");
    assertThat(all.values()).containsExactly("alice's");
    assertThat(all.keySet())
        .singleElement()
        .asString()
        .matches(
            "ward/" + stem + " \\(conflict copy, " + alice + ", [-0-9]{10} [.0-9]{8}\\)\\.txt");
    assertThat(Files.readString(file)).isEqualTo("bob's");
  }
}
