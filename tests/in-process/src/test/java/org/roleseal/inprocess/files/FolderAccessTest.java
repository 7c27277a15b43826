package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Shell;

/** What writing a name again does to those who read it. */
class FolderAccessTest extends Owning {
  private final String ward = "ward-" + Ids.random();
  @TempDir private Path tree;

  @Test
  void whatWasSharedAgainOrRecalledIsLeftAloneOnAnyDevice() throws IOException {
    write("one", "plain", "narrowed", "recalled", "taken-back");
    nightly(owner);
    owner.ok("share", ward + "/narrowed", "--to", "surgeon");
    owner.ok("recall", ward + "/taken-back");
    hospital.admin().ok("recall", ward + "/recalled");
    Shell laptop = hospital.login("surgeon");

    for (Shell writer : List.of(owner, laptop)) {
      Shell.Result again = nightly(writer);

      assertThat(again.exit()).as(again.err()).isZero();
      assertThat(again.json().path("files")).isEmpty();
      assertThat(again.json().path("leftAlone")).hasSize(3);
      assertThat(again.err())
          .contains(
              "/narrowed', which was shared again",
              "/recalled', which was recalled by an administrator",
              "/taken-back', which was recalled");
      assertThat(List.of("plain", "narrowed", "recalled", "taken-back"))
          .filteredOn(this::nurseReads)
          .containsExactly("plain");
    }
    owner.ok("devices", "revoke", laptop.client().deviceId());
  }

  @Test
  void aChangedFileKeepsTheNarrowerRolesThatItWasSharedWith() throws IOException {
    write("one", "notes");
    nightly(owner);
    owner.ok("share", ward + "/notes", "--to", "surgeon");

    for (String content : List.of("two", "three")) {
      write(content, "notes");
      assertThat(nightly(owner).err()).contains("/notes' keeps its own access, for surgeon");
      assertThat(nightly(owner).json().path("files")).isEmpty();
      assertThat(owner.ok("get", ward + "/notes", "-o", "-").text()).isEqualTo(content);
      assertThat(nurseReads("notes")).isFalse();
    }
  }

  @Test
  void aChangedFileGoesToNobodyWhomTheCommandDoesNotName() throws IOException {
    write("one", "notes");
    nightly(owner);
    owner.ok("share", ward + "/notes", "--to", "nurse", "--to", "finance");
    write("two", "notes");

    Shell.Result again = nightly(owner);

    assertThat(again.exit()).isEqualTo(2);
    assertThat(again.err()).contains("has changed", "shared again", "put it by itself");
    assertThat(versions(owner, ward + "/notes")).containsExactly(1);
  }

  @Test
  void aRecalledFileThatHasChangedIsStoredOnlyByItself() throws IOException {
    write("one", "notes");
    nightly(owner);
    hospital.admin().ok("recall", ward + "/notes");
    write("one, and more", "notes");

    Shell.Result again = nightly(owner);

    assertThat(again.exit()).isEqualTo(2);
    assertThat(again.err()).contains("has changed", "recalled by an administrator");
    assertThat(putAlone("notes", "--to=surgeon")).contains("was recalled");
    assertThat(nightly(owner).json().path("leftAlone")).hasSize(1);
    assertThat(nurseReads("notes")).isFalse();
  }

  @Test
  void aRecalledFileStaysAwayOnceItIsRemovedAndPurged() throws IOException {
    write("one", "recalled", "removed");
    nightly(owner);
    hospital.admin().ok("recall", ward + "/recalled");
    hospital.admin().ok("rm", ward + "/recalled");
    owner.ok("rm", ward + "/removed");

    assertThat(nightly(owner).err())
        .contains("/recalled', which was recalled", "/removed' had been removed");
    hospital.admin().ok("bin", "empty", ward + "/recalled");
    assertThat(nightly(owner).err()).contains("/recalled', which was recalled");

    assertThat(nurseReads("recalled")).isFalse();
    assertThat(nurseReads("removed")).isTrue();
  }

  @Test
  void neitherRenamingNorAPurgeThatNoRunSawGivesAFileBackToItsReaders() throws IOException {
    write("one", "renamed", "purged");
    nightly(owner);
    owner.ok("share", ward + "/renamed", "--to", "surgeon");
    owner.ok("mv", ward + "/renamed", ward + "-aside");
    owner.ok("recall", ward + "/purged");
    owner.ok("rm", ward + "/purged");
    owner.ok("bin", "empty", ward + "/purged");

    assertThat(nightly(owner).json().path("leftAlone")).hasSize(2);
    putAlone("purged", "--to=surgeon");
    assertThat(nightly(owner).json().path("leftAlone")).hasSize(2);

    assertThat(List.of("renamed", "purged")).noneMatch(this::nurseReads);
    assertThat(hospital.call("nurse", "/gateway/restricted-names").get().body())
        .doesNotContain(ward);
  }

  @Test
  void narrowerRolesSayWhoStillOpensEarlierVersionsAndHowToCloseThem() throws IOException {
    write("one", "a", "b");
    nightly(owner);

    String said = owner.ok("put", "-r", tree, "--as", ward, "--to", "surgeon").err();

    String remedy = "roleseal share " + ward + "/a --to surgeon";
    assertThat(said).contains("/a' was for nurse", "/b' was for nurse", "earlier versions", remedy);
    assertThat(get(nurse, ward + "/a", 1)).isEqualTo("one");
    assertThat(putAlone("a", "--to=surgeon")).contains("nurse can still open earlier", remedy);
    owner.ok("share", ward + "/a", "--to", "surgeon");
    assertThat(nurse.run("get", ward + "/a", "--version", 1, "-o", "-").exit()).isEqualTo(4);
    assertThat(putAlone("a", "--to=surgeon")).hasLineCount(1);
  }

  @Test
  void widerRolesAndAnotherEndAreToldToo() throws IOException {
    write("one", "a");
    putAlone("a", "--to=surgeon", "--expires=2999-01-15");

    assertThat(putAlone("a", "--to=nurse"))
        .contains("was for surgeon until 2999-01-15, and is now for nurse.")
        .doesNotContain("earlier");
    assertThat(putAlone("a", "--to=nurse", "--expires=2999-01-15"))
        .contains("nurse can still open earlier", "--to nurse --expires 2999-01-15");
  }

  private Shell.Result nightly(Shell writer) {
    return writer.run("put", "-r", tree, "--as", ward, "--to", "nurse", "--json");
  }

  private String putAlone(String name, String... terms) {
    Stream<Object> command = Stream.of("put", tree.resolve(name), "--as", ward + "/");
    return owner.ok(Stream.concat(command, Stream.of(terms)).toArray()).err();
  }

  private boolean nurseReads(String name) {
    return nurse.run("get", ward + "/" + name, "-o", "-").exit() == 0;
  }

  private void write(String content, String... names) throws IOException {
    for (String name : names) {
      Files.writeString(tree.resolve(name), content);
    }
  }
}
