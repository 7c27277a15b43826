package org.roleseal.ear.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** How a mount begins and ends, and what a kill or an outage leaves. */
class MountLifeIT extends OnADrive {
  private String space;
  private Shell person;
  private Mounted drive;

  @BeforeAll
  static void needFuse() {
    Mounted.assumeFuse();
  }

  @BeforeEach
  void signIn() throws IOException {
    space = newSpace();
    person = archive.signIn(COLLEAGUE);
    drive = new Mounted(person);
  }

  @AfterEach
  void clear() {
    drive.close();
  }

  @Test
  void aKillInTheMiddleOfASaveLosesNothingThatWasAcknowledged() throws Exception {
    store(space + "/unfinished", "the whole old text");
    store(space + "/emptied", "to be emptied");
    Path scan = Files.write(local.resolve("scan"), WholeFiles.random(6 * MIB));
    drive.mount();
    archive.valve.up.stallAfter(2 * MIB);

    run("cp", scan, drive.at(space));
    archive.valve.up.awaitStall(drive.process().onExit());
    Files.writeString(drive.at(space + "/closed"), "acknowledged by close");
    Process saving = program("dd", "bs=4", "of=" + drive.at(space + "/unfinished")).start();
    saving.getOutputStream().write("half".getBytes(UTF_8));
    saving.getOutputStream().flush();
    soon(() -> assertThat(drive.at(space + "/unfinished")).hasSize(4));
    Files.write(drive.at(space + "/emptied"), new byte[0]);
    drive.kill();
    archive.valve.up.cut();
    saving.getOutputStream().close();

    assertThat(saving.waitFor()).isNotZero();
    assertThat(storedNames(space)).doesNotContain("scan");
    drive.mount();
    run("cmp", scan, drive.at(space + "/scan"));
    person.ok("unmount", drive.point);
    assertThat(WholeFiles.get(server, space + "/scan")).isEqualTo(Files.readAllBytes(scan));
    assertThat(stored(space + "/closed")).isEqualTo("acknowledged by close");
    assertThat(stored(space + "/unfinished")).isEqualTo("the whole old text");
    assertThat(stored(space + "/emptied")).isEmpty();
  }

  @Test
  void unmountStoresWhatAKilledMountHadQueuedAndNoNameOrContentWasOnTheDisk() throws Exception {
    drive.mount("--detach");
    assertThat(namesIn(drive.at(space))).isEmpty();

    try (Closeable _ = outage()) {
      Files.createDirectory(drive.at(space + "/oncology ward"));
      Files.writeString(drive.at(space + "/oncology ward/Erika Mustermann"), "her diagnosis");
      Path logs = person.home().resolve("mounts");
      soon(() -> assertThat(Haystack.ofFolder(logs, _ -> true).bytes()).contains("reached"));
      drive.kill();
    }

    for (Path written : List.of(person.home(), drive.temporary)) {
      Haystack disk = Haystack.ofFolder(written, _ -> true);
      assertThat(List.of("oncology", "Mustermann", "diagnosis"))
          .noneMatch(word -> disk.contains(word.getBytes(UTF_8)));
    }
    assertThat(failing("ls \"$1\"", drive.point)).contains("not connected");
    person.ok("unmount", drive.point);
    assertThat(drive.point).isEmptyDirectory();
    assertThat(stored(space + "/oncology ward/Erika Mustermann")).isEqualTo("her diagnosis");
  }

  @Test
  void unmountSaysWhatAnOutageHasLeftAndStoresItWhenItIsRunAgain() throws Exception {
    drive.mount();
    assertThat(namesIn(drive.at(space))).isEmpty();

    try (Closeable _ = outage()) {
      Files.writeString(drive.at(space + "/late"), "written meanwhile");
      Shell.Result result = person.run("unmount", drive.point, "--json");

      assertThat(result.exit()).as(result.err()).isEqualTo(6);
      assertThat(result.err()).contains("Not stored: " + space + "/late", "One change is");
      assertThat(result.json().at("/unstored/0/path").asString()).isEqualTo(space + "/late");
      assertThat(drive.isMounted()).isFalse();
    }

    person.ok("unmount", drive.point);
    assertThat(stored(space + "/late")).isEqualTo("written meanwhile");
    assertThat(person.fails(4, "unmount", drive.point)).contains("No drive is mounted");
  }

  @Test
  void aDriveThatIsInUseStaysAndASignalEndsItOnceAllIsStored() throws Exception {
    drive.mount();
    Files.writeString(drive.at(space + "/held"), "open");

    try (InputStream held = Files.newInputStream(drive.at(space + "/held"))) {
      assertThat(person.fails(2, "unmount", drive.point)).contains("is in use");
      assertThat(person.fails(2, "mount", drive.point)).contains("has a drive already");
      assertThat(held).hasContent("open");
    }
    Files.writeString(drive.at(space + "/last"), "just before the signal");
    drive.process().destroy();
    drive.process().onExit().join();

    assertThat(drive.isMounted()).isFalse();
    assertThat(stored(space + "/last")).isEqualTo("just before the signal");
  }

  @Test
  void aLockedProfileMountsInTheBackgroundAndReadOnly() throws Exception {
    store(space + "/note", "to be read");
    String words = "seven wards of winter";
    Profile.of(person.home(), person.profile()).lock(Passphrase.typed(words));
    drive.close();
    drive = new Mounted(person.with("ROLESEAL_PASSPHRASE", words));

    drive.mount("--detach", "--read-only");

    assertThat(drive.at(space + "/note")).hasContent("to be read");
    assertThat(failing("rm \"$1\"", drive.at(space + "/note"))).contains("Read-only file system");
    assertThat(Files.readString(Path.of("/proc/" + drive.process().pid() + "/environ")))
        .doesNotContain(words);
    person.ok("unmount", drive.point);
    assertThat(drive.isMounted()).isFalse();
  }

  @Test
  void whereThereIsNoFuseTheErrorSaysWhatToDo() throws Exception {
    Shell lacking = person.with("ROLESEAL_FUSE_LIBRARY", local.resolve("missing.so"));

    Process mounting = lacking.process("mount", drive.point).redirectErrorStream(true).start();

    assertThat(mounting.getInputStream()).asString(UTF_8).contains("fuse3", "serve webdav");
    assertThat(mounting.waitFor()).isEqualTo(1);
  }

  @Test
  void aFolderWithFilesIsRefusedInTheForegroundAndInTheBackground() throws Exception {
    Files.writeString(local.resolve("own"), "would be hidden");

    assertThat(person.fails(2, "mount", local)).contains("is not empty");
    assertThat(person.fails(2, "mount", local.resolve("own"))).contains("is a file");
    Process detaching =
        person.process("mount", local, "--detach").redirectErrorStream(true).start();
    assertThat(detaching.getInputStream()).asString(UTF_8).contains("is not empty");
    assertThat(detaching.waitFor()).isEqualTo(2);
  }
}
