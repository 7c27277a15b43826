package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Shell;

/** What the commands do to local files, and with names that cannot be local. */
class LocalFilesIT extends Transferring {
  private final String top = "local-" + Ids.random();

  @Test
  void editsAreKeptAndNamedUnlessYesIsGiven() throws IOException {
    store("one", "edited", "both", "updated");
    keeper.ok("get", "-r", top, "-o", there);
    store("two", "both", "updated");
    store("three", "updated", "never-fetched");
    List<String> mine = List.of("edited", "both", "never-fetched");
    for (String name : mine) {
      Files.writeString(there.resolve(name), "own");
    }

    Shell.Result again = keeper.ok("get", "-r", top, "-o", there, "--json");

    assertThat(there.resolve("updated")).hasContent("three");
    assertThat(again.json().path("leftAlone")).hasSize(3);
    for (String name : mine) {
      assertThat(there.resolve(name)).hasContent("own");
      assertThat(again.err()).contains(top + "/" + name, "--yes");
    }
    keeper.ok("get", "-r", top, "-o", there, "--yes");
    assertThat(there.resolve("edited")).hasContent("one");
    assertThat(there.resolve("never-fetched")).hasContent("three");
  }

  @Test
  void anEditDuringTheDownloadIsKept() throws Exception {
    store("one", "notes");
    keeper.ok("get", "-r", top, "-o", there);
    keeper.ok("put", source("scan", 4 * MIB), "--as", top + "/notes", "--to", "surgeon");
    valve.down.stallAfter(MIB);
    var fetching = CompletableFuture.supplyAsync(() -> keeper.run("get", "-r", top, "-o", there));
    valve.down.awaitStall(fetching);

    Files.writeString(there.resolve("notes"), "edited meanwhile");
    valve.down.cut();

    assertThat(fetching.get().err()).contains("changed while");
    assertThat(there.resolve("notes")).hasContent("edited meanwhile");
  }

  @Test
  void noFetchReplacesTheProfileOrItsPassphrase() throws IOException {
    Shell laptop = archive.signIn("admin");
    Path passphrase = Files.writeString(laptop.home().resolve("passphrase"), "kept");
    Shell locked = laptop.with("ROLESEAL_PASSPHRASE_FILE", passphrase);
    store("theirs", "passphrase", "profiles/admin/pins.json", "profiles/new/trust.json");

    Shell.Result folder = locked.run("get", "-r", top, "-o", laptop.home(), "--yes");

    assertThat(folder.err()).contains("3 files failed");
    assertThat(locked.fails(2, "get", top + "/passphrase", "-o", passphrase))
        .contains("passphrase");
    assertThat(locked.fails(2, "roles", "export", "-o", passphrase)).contains("passphrase");
    assertThat(passphrase).hasContent("kept");
    assertThat(laptop.home().resolve("profiles/new")).doesNotExist();
    laptop.ok("whoami");
  }

  @Test
  void aFileIsSealedInPlaceOnlyIfItsWriterCanOpenItForGood() throws IOException {
    Path only = Files.writeString(here.resolve("only"), "one");

    assertThat(archive.guest.fails(2, "encrypt", only, "-o", only, "--to", "surgeon"))
        .contains("replace its plaintext");
    assertThat(keeper.fails(2, "encrypt", only, "-o", only, "--to", "surgeon", "--expires", "1d"))
        .contains("replace its plaintext");

    keeper.ok("encrypt", only, "-o", only, "--to", "surgeon");
    assertThat(keeper.ok("decrypt", only).text()).isEqualTo("one");
  }

  @Test
  void aNameThatNormalisingLengthensComesBackAsItWas() throws Exception {
    // U+0958 takes three bytes, and six in NFC.
    Path file = Path.of(URI.create(here.toUri() + "%E0%A5%98".repeat(80)));
    Files.writeString(file, "one");
    keeper.ok("put", "-r", here, "--as", top, "--to", "surgeon");

    keeper.ok("get", "-r", top, "-o", there);

    assertThat(there.resolve(file.getFileName())).hasContent("one");
  }

  @Test
  void namesThatAreTooLongHereAreShortenedAndStayTheSameFiles() throws Exception {
    String lengthy = "n".repeat(300);
    store("one", lengthy + "1.txt");
    store("two", lengthy + "2.txt");
    store("three", lengthy + "/inner");

    assertThat(keeper.ok("get", "-r", top, "-o", there).err())
        .contains("Wrote 3 files", "too long");

    assertThat(entries(there))
        .filteredOn(file -> file.toString().endsWith(".txt"))
        .map(Files::readString)
        .containsExactlyInAnyOrder("one", "two");
    assertThat(keeper.ok("put", "-r", there, "--as", top, "--to", "surgeon").err())
        .contains("Stored 0 files", "3 unchanged");
    Path empty = Files.createDirectory(here.resolve("empty"));
    Process alone =
        keeper.process("get", top + "/" + lengthy + "1.txt").directory(empty.toFile()).start();
    assertThat(alone.waitFor()).isZero();
    assertThat(entries(empty)).map(Files::readString).containsExactly("one");
  }

  private void store(String content, String... names) throws IOException {
    Path source = Files.writeString(here.resolve("source"), content);
    for (String name : names) {
      keeper.ok("put", source, "--as", top + "/" + name, "--to", "surgeon");
    }
  }
}
