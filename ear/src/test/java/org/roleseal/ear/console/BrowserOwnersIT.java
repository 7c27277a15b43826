package org.roleseal.ear.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.WholeFiles;

/** What an owner does with a file in a browser: sharing again, renaming, deleting and recalling. */
class BrowserOwnersIT extends InABrowser {

  @Test
  void anOwnerSharesAgainRenamesAndRecallsEveryVersion() throws IOException {
    Roleseal owner = world.hospital.as("surgeon").client();
    Roleseal finance = world.hospital.as("finance").client();
    byte[] first = random(100);
    byte[] second = random(200);
    put(owner, folder + "/plan.txt", first, "nurse");
    FileInfo file = put(owner, folder + "/plan.txt", second, "nurse");
    byte[] saved = WholeFiles.sealedCopy(owner, file.id());

    tab.go("files/" + file.id());
    assertThat(Files.readAllBytes(surgeon.download("Download version 1").path())).isEqualTo(first);
    look("file");
    tab.button("Share again").click();
    tab.button("Remove nurse").click();
    tab.pick("Roles", "surgeon");
    tab.pick("Roles", "finance");
    look("share");
    tab.confirm("Share again");
    assertThat(get(finance, file.id())).isEqualTo(second);
    world.hospital.as("nurse").fails(4, "get", file.id(), "-o", "-");
    assertThatThrownBy(() -> WholeFiles.decrypt(world.hospital.as("director").client(), saved))
        .hasMessageContaining("recalled");

    byte[] beforeRekey = WholeFiles.sealedCopy(owner, file.id());
    tab.button("Share again").click();
    tab.button("Remove finance").waitFor();
    tab.dialog().locator("[type=checkbox]").check();
    tab.confirm("Share again");
    surgeon.says("under a new key");
    assertThat(tail(WholeFiles.sealedCopy(owner, file.id()))).isNotEqualTo(tail(beforeRekey));

    tab.button("Rename").click();
    tab.field("Name").fill(folder + "/done/plan 2.txt");
    tab.assertAccessible();
    tab.confirm("Rename");
    assertThat(
            world
                .hospital
                .as("finance")
                .ok("get", folder + "/done/plan 2.txt", "--version", 1, "-o", "-")
                .out())
        .isEqualTo(Bytes.of(first));

    tab.button("Recall").click();
    look("recall");
    tab.confirm("Recall");
    tab.sees("so it opens only for you");
    assertThat(world.hospital.as("finance").fails(3, "get", file.id(), "-o", "-"))
        .contains("recalled");
  }

  @Test
  void aDeletedFileWaitsInTheBin() throws IOException {
    Roleseal owner = world.hospital.as("surgeon").client();
    FileInfo file = put(owner, folder + "/draft", random(5), "nurse");

    tab.go("files/" + file.id()).button("Delete").click();
    tab.assertAccessible();
    tab.confirm("Move to the bin");
    tab.sees("Nothing in this folder");
    look("files-empty");
    tab.link("Bin").click();
    tab.row(file.name()).waitFor();
    look("bin");
    tab.button("Restore " + file.name()).click();
    tab.sees("Restored");
    assertThat(get(owner, file.name())).hasSize(5);

    surgeon.folder(folder).tab().button("Delete draft").click();
    tab.confirm("Move to the bin");
    tab.go("files/bin").button("Delete " + file.name() + " for good").click();
    tab.confirm("Delete for good");
    assertThat(owner.bin().list()).noneMatch(one -> one.file().id().equals(file.id()));
  }

  @Test
  void aDetachedFileOpensWhenItIsDroppedInAndARecallEndsItForAllButItsWriter() throws IOException {
    byte[] content = random(CHUNK + 1);
    var armored = new ByteArrayOutputStream();
    world
        .institute
        .as("dean")
        .client()
        .encryptArmored(
            Access.to("dean", "hospital/nurse"), new ByteArrayInputStream(content), armored);
    byte[] own =
        WholeFiles.encrypt(world.hospital.as("surgeon").client(), Access.to("nurse"), content);
    byte[] others =
        WholeFiles.encrypt(world.hospital.as("surgeon").client(), Access.to("finance"), content);

    surgeon.folder(folder).drop("letter.pdf.age", armored.toByteArray());
    tab.button("Open").waitFor();
    look("detached");
    var download = surgeon.download("Open");
    assertThat(download.suggestedFilename()).isEqualTo("letter.pdf");
    assertThat(download.path()).hasBinaryContent(content);
    surgeon.says("the content of a detached file is not signed");

    refused(others, "role");
    refused(armored.toString(UTF_8).replace("\n", " \n").getBytes(UTF_8), "extra spaces");
    refused(Arrays.copyOf(own, own.length - 17), "cut short");
    surgeon.drop("own.age", own);
    tab.button("Recall…").click();
    tab.confirm("Recall");
    assertThatThrownBy(() -> WholeFiles.decrypt(world.hospital.as("nurse").client(), own))
        .hasMessageContaining("recalled");
    surgeon.drop("own.age", own);
    assertThat(surgeon.download("Open").path()).hasBinaryContent(content);
  }

  private static void refused(byte[] file, String why) {
    surgeon.drop("file.age", file);
    tab.confirm("Open");
    PlaywrightAssertions.assertThat(surgeon.transfers().locator(".bad")).containsText(why);
  }

  private static byte[] tail(byte[] file) {
    return Arrays.copyOfRange(file, file.length - 16, file.length);
  }
}
