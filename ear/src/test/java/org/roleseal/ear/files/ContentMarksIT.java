package org.roleseal.ear.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Marks;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.client.Access;
import org.roleseal.ear.fixture.Opens;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;

/** A folder's run recognises its user's own files without opening them. */
class ContentMarksIT extends Transferring {
  @Test
  void filesStoredOneByOneAreComparedOnAnotherDeviceWithoutAnOpen() throws IOException {
    keeper.ok("put", source("large", 17 * MIB), "--as", "marked/", "--to", "surgeon");
    keeper.ok("put", source("small", 10), source("empty", 0), "--as", "marked/", "--to", "surgeon");
    store(keeper, "marked", "streamed", "one");
    store(keeper, "marked", "edited", "two");
    Shell laptop = archive.signIn("admin");

    assertThat(keeper.ok("get", "-r", "marked", "-o", here).err()).contains("5 unchanged");
    Files.writeString(here.resolve("edited"), "TWO");
    assertThat(putFolder(laptop, "marked")).contains("Stored 1 file ", "4 unchanged");

    assertThat(Opens.under("marked", keeper)).isZero();
    assertThat(keeper.ok("get", "marked/edited", "-o", "-").text()).isEqualTo("TWO");
    assertThat(Opens.under("marked", keeper)).isOne();
  }

  @Test
  void soIsOneThatWasIngested() throws IOException {
    Partnership.Member institute = Partnership.shared().institute;
    Shell dean = institute.as("dean");
    Files.writeString(here.resolve("scan"), "one");
    Call ingest = institute.call("dean", "/authority/ingest?name=ingested/scan&to=dean");
    assertThat(ingest.post("application/octet-stream", "one").status()).isEqualTo(200);

    assertThat(dean.ok("put", "-r", here, "--as", "ingested", "--to", "dean").err())
        .contains("1 unchanged");

    assertThat(Opens.under("ingested", institute.admin())).isZero();
  }

  /** So a gateway cannot pass one file's mark off as another's. */
  @Test
  void aMarkCountsOnlyUnderTheNameThatItWasMadeFor() throws IOException {
    store(keeper, "renamed", "before", "one");
    keeper.ok("mv", "renamed/before", "renamed/after");
    Files.move(here.resolve("before"), here.resolve("after"));
    int opens = Opens.under("renamed", keeper);

    assertThat(putFolder(keeper, "renamed")).contains("1 unchanged");
    assertThat(putFolder(keeper, "renamed")).contains("1 unchanged");

    assertThat(Opens.under("renamed", keeper)).isEqualTo(opens + 1);
  }

  @Test
  void aMarkGoesOnlyToAnOwnerWhoCouldOpenTheFileAndEndsWithItsDevice() throws IOException {
    Shell stolen = archive.signIn("admin");
    FileInfo own = store(keeper, "withheld", "own", "same");
    FileInfo suspect = store(stolen, "withheld", "suspect", "same");
    FileInfo dropped = store(archive.guest, "withheld", "dropped", "same");

    assertThat(marked("admin", own, suspect, dropped)).containsOnly(own.id(), suspect.id());
    assertThat(marked("newcomer", own, suspect, dropped)).isEmpty();

    keeper.client().devices().revoke(stolen.client().deviceId());
    keeper.ok("share", "withheld/own", "--to", "nurse", "--rekey", "--yes");
    assertThat(marked("admin", own, suspect)).containsOnly(own.id());
    List<String> tooMany = Collections.nCopies(MarksRequest.MAX_FILES + 1, own.id());
    assertThat(ask("admin", tooMany).status()).isEqualTo(413);
    assertThat(marked("admin")).isEmpty();
  }

  private FileInfo store(Shell writer, String folder, String name, String text) throws IOException {
    Files.writeString(here.resolve(name), text);
    var content = new ByteArrayInputStream(text.getBytes(UTF_8));
    return writer.client().files().put(folder + "/" + name, Access.to("surgeon"), content);
  }

  private String putFolder(Shell writer, String folder) {
    return writer.ok("put", "-r", here, "--as", folder, "--to", "surgeon").err();
  }

  private static List<String> marked(String account, FileInfo... files) {
    Marks marks = ask(account, Stream.of(files).map(FileInfo::id).toList()).as(Marks.class);
    return marks.items().stream().map(Marks.ContentMark::fileId).toList();
  }

  private static Call.Answer ask(String account, List<String> ids) {
    return Organisation.HASTY
        .call(valve.url(), account, "/gateway/marks")
        .post(new MarksRequest(ids));
  }
}
