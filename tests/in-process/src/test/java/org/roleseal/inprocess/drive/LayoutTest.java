package org.roleseal.inprocess.drive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveException.Kind;
import org.roleseal.client.DriveOptions;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** What lies where on a drive, and what can be changed there. */
class LayoutTest extends WithDrives {

  @Test
  void ownFilesWhoseNamesClashAllShowAndAPlainNameIsNeverAGuess() throws IOException {
    String folder = Scratch.uniqueName("inbox");
    Map<String, List<String>> written =
        Map.of(
            "nurse", List.of("mine.txt"),
            "surgeon", List.of("mine.txt", "theirs.txt", "scans", "alone.txt"),
            "director", List.of("theirs.txt", "scans/knee"));
    for (String owner : written.keySet()) {
      for (String name : written.get(owner)) {
        WholeFiles.put(
            client(owner), folder + "/" + name, owner.getBytes(StandardCharsets.UTF_8), "nurse");
      }
    }
    Path shown = mount("nurse").getPath("/@files", folder);

    assertThat(names(shown).stream().map(name -> name.replaceAll(", \\p{XDigit}{8}", "")))
        .containsExactly(
            "alone.txt",
            "mine (surgeon).txt",
            "mine.txt",
            "scans",
            "scans (surgeon)",
            "theirs (director).txt",
            "theirs (surgeon).txt");
    assertThat(Files.readString(shown.resolve("mine.txt"))).isEqualTo("nurse");
    assertThat(Files.readString(shown.resolve(names(shown).get(1)))).isEqualTo("surgeon");
    assertThat(Files.readString(shown.resolve("scans/knee"))).isEqualTo("director");
    assertFails(Kind.READ_ONLY, () -> Files.delete(shown.resolve("mine.txt")));
  }

  @Test
  void aPartnerReadsASpaceAndAnOwnFile() throws IOException {
    spaces.allow(space, Grantee.role("institute/researcher"), SpaceRight.READ);
    bobPuts("notes", "bob's");
    String own = Scratch.uniqueName("letter");
    WholeFiles.put(client("surgeon"), own, new byte[] {7}, "surgeon", "institute/researcher");
    Drive theirs = mount(Partnership.shared().institute, "researcher", DriveOptions.WRITABLE);
    Path notes = theirs.getPath("/@partners/hospital", space, "notes");

    assertThat(names(theirs.root())).contains("@files", "@partners");
    assertThat(names(theirs.getPath("/@partners/hospital"))).contains(space);
    assertThat(Files.readString(notes)).isEqualTo("bob's");
    assertThat(Files.readAllBytes(theirs.getPath("/@files", own))).containsExactly(7);
    assertFails(Kind.READ_ONLY, () -> Files.writeString(notes, "mine"));
  }

  @Test
  void aSpaceThatIsCalledLikeTheDrivesOwnFolderGetsAnotherSign() throws IOException {
    bobPuts("notes", "bob's");
    spaces.rename(space, "@files");
    try {
      assertThat(names(drive.root())).contains("@files", "@@files");
      assertThat(Files.readString(drive.getPath("/@@files/notes"))).isEqualTo("bob's");
    } finally {
      spaces.rename("@files", space);
    }
  }

  @Test
  void eachChangeThatCannotBeMadeHasItsOwnFailure() throws IOException {
    Path folder = Files.createDirectories(top.resolve("ward/bed")).getParent();
    assertFails(Kind.BAD_NAME, () -> Files.createFile(top.resolve("a\tb")));
    assertFails(Kind.NAME_TOO_LONG, () -> Files.createFile(top.resolve("a".repeat(1025))));
    assertFails(Kind.IS_A_FOLDER, () -> Files.writeString(folder, ""));
    assertFails(Kind.INTO_ITSELF, () -> Files.move(folder, folder.resolve("bed/ward")));
    assertFails(Kind.READ_ONLY, () -> Files.createDirectory(drive.getPath("/new")));
    assertFails(Kind.READ_ONLY, () -> Files.delete(top));
    assertThatThrownBy(() -> Files.delete(folder)).isInstanceOf(DirectoryNotEmptyException.class);
    assertThatThrownBy(() -> Files.createFile(top.resolve("WARD")))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThatThrownBy(() -> Files.size(top.resolve("none")))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessage(at("none"));

    Drive readOnly = mount(hospital, bob, DriveOptions.READ_ONLY);
    assertFails(Kind.READ_ONLY, () -> Files.createFile(readOnly.getPath(at("new"))));
    spaces.allow(space, Grantee.user(alice), SpaceRight.READ);
    aMomentLater();
    assertThat(Files.isWritable(top)).isFalse();
    assertThatThrownBy(() -> Files.createFile(top.resolve("new")))
        .isInstanceOf(AccessDeniedException.class);
    spaces.archive(space);
    aMomentLater();
    assertFails(Kind.READ_ONLY, () -> Files.createFile(top.resolve("new")));
  }

  @Test
  void aFileMovesToAnotherSpaceButNotAtomically() throws IOException {
    String other = Scratch.uniqueName("other");
    spaces.create(other);
    spaces.allow(other, Grantee.user(alice), SpaceRight.EDIT);
    Path file = Files.writeString(top.resolve("notes"), "alice's");
    Path target = drive.getPath("/", other, "notes");

    assertThatThrownBy(() -> Files.move(file, target, ATOMIC_MOVE))
        .isInstanceOf(AtomicMoveNotSupportedException.class);
    Files.move(file, target);
    store();

    assertThat(Files.readString(target)).isEqualTo("alice's");
    assertThat(stored()).isEmpty();
  }

  @Test
  void theProviderIsInstalledAndAnotherLibraryReadsInPlace() throws IOException {
    URI address = URI.create("roleseal://" + space + "/");
    try (FileSystem installed = FileSystems.newFileSystem(address, Map.of("client", client(bob)))) {
      try (FileSystem zip =
          FileSystems.newFileSystem(top.resolve("all.zip"), Map.of("create", "true"))) {
        Files.writeString(zip.getPath("inside.txt"), "zipped");
      }
      store();
      Path file = Path.of(installed.getPath(at("all.zip")).toUri());
      try (FileSystem zip = FileSystems.newFileSystem(file)) {
        assertThat(Files.readString(zip.getPath("inside.txt"))).isEqualTo("zipped");
      }
    }
  }
}
