package org.roleseal.client.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.Progress;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.profile.ProfileFolder;

class JournalTest {
  private record Line(int number) {}

  @TempDir private Path home;

  @Test
  void aLineThatWasCutOffIsDroppedAndDamageSpoilsAll() throws IOException {
    try (Journal journal = claim()) {
      journal.append(new Line(0));
      journal.append(new Line(1));
    }
    Files.writeString(file(), "{\"numb", StandardOpenOption.APPEND);
    try (Journal journal = claim()) {
      assertThat(journal.heading(Line.class)).contains(new Line(0));
      journal.append(new Line(2));
      assertThat(journal.entries(Line.class)).contains(List.of(new Line(1), new Line(2)));
    }
    Files.writeString(file(), "{\"numb\n", StandardOpenOption.APPEND);
    try (Journal journal = claim()) {
      assertThat(journal.entries(Line.class)).isEmpty();
    }
  }

  @Test
  void aSecondThreadOfTheProcessGetsAnEmptySpare() throws IOException {
    try (Journal first = claim()) {
      first.append(new Line(0));
      try (Journal second = claim()) {
        assertThat(second.isResumable()).isFalse();
        assertThat(second.heading(Line.class)).isEmpty();
      }
      first.clear();
    }
    assertThat(file().getParent()).isEmptyDirectory();
  }

  @Test
  void aSourceThatIsWrittenToWhileItIsReadFails() throws IOException {
    Path path = Files.writeString(home.resolve("log"), "one");
    try (InputStream source = SourceFile.at(path).open(Meter.of(Progress.NONE))) {
      Files.writeString(path, "two", StandardOpenOption.APPEND);
      assertThatThrownBy(source::readAllBytes).hasMessageContaining("changed while");
    }
  }

  private Journal claim() throws IOException {
    return Journal.claim(new ProfileFolder(home, "p"), "words");
  }

  private Path file() {
    return home.resolve("profiles/p/transfers").resolve(HashedName.of("words"));
  }
}
