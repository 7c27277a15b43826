package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.files.Trees.names;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;

/** Moving, sharing, removing and restoring a folder of one's own files. */
class OwnFoldersTest extends Owning {
  private final String top = "top-" + Ids.random();
  private final String ward = top + "/ward";
  @TempDir private Path tree;

  @Test
  void aFolderMovesWithItsVersionsAndLeavesAColleaguesFile() throws IOException {
    store("one", "a", "deep/b");
    store("two", "a");
    put(ward + "-2/c", "beside", "nurse");
    nurse.ok("put", text("theirs"), "--as", ward + "/theirs", "--to", "nurse");

    Shell.Result moved = owner.ok("mv", ward, top + "/old/", "--json");

    assertThat(names(moved, "files", top)).containsExactly("old/ward/a", "old/ward/deep/b");
    assertThat(names(moved, "leftOut", top)).containsExactly("ward/theirs");
    assertThat(listed())
        .containsExactly("old/ward/a", "old/ward/deep/b", "ward-2/c", "ward/theirs");
    assertThat(get(nurse, top + "/old/ward/a", 1)).isEqualTo("one");
    assertThat(owner.fails(3, "rm", "-r", ward + "/")).contains("None of the files");
  }

  @Test
  void aMoveChecksEveryNameBeforeItChangesAny() throws IOException {
    store("one", "a", "z");
    put(top + "/new/z", "in the way", "nurse");
    List<String> before = listed();

    assertThat(owner.fails(2, "mv", ward, top + "/new")).contains("/new/z' is taken");
    assertThat(owner.fails(2, "mv", ward, top + "/new/z")).contains("is a file of yours");
    assertThat(owner.fails(2, "mv", ward, ward + "/inner")).contains("the folder that they leave");
    assertThat(owner.fails(2, "mv", ward, "x".repeat(1023))).contains("longer than");

    assertThat(listed()).isEqualTo(before);
  }

  @Test
  void aMoveNamesTheFileThatItLeftAndTakesItOnTheNextRun() throws IOException {
    store("one", "a", "held");
    hospital.admin().ok("recall", ward + "/held");

    Shell.Result first = owner.run("mv", ward, top + "/new", "--json");

    assertThat(first.exit()).isEqualTo(3);
    assertThat(names(first, "failed", ward)).containsExactly("held");
    hospital.admin().ok("unrecall", ward + "/held");
    owner.ok("mv", ward, top + "/new");
    assertThat(listed()).containsExactly("new/a", "new/held");
  }

  @Test
  void restoringBringsBackJustWhatTheLatestRemovalTook() throws IOException {
    store("old", "a", "only-old");
    owner.ok("rm", "-r", ward);
    put(ward + "/a", "new", "nurse");
    put(ward + "/deep/b", "new", "nurse");
    put(ward + "/by-itself", "new", "nurse");
    owner.ok("rm", ward + "/by-itself");
    assertThat(owner.fails(2, "rm", ward)).contains("is a folder", "-r");
    owner.ok("rm", "-r", ward);
    assertThat(listed()).isEmpty();

    put(ward + "/a", "in the way", "nurse");
    assertThat(owner.fails(2, "bin", "restore", ward)).contains("/a' is taken");
    assertThat(listed()).containsExactly("ward/a");
    owner.ok("rm", ward + "/a");
    owner.ok("bin", "restore", ward);

    nurse.ok("get", "-r", ward, "-o", folder.resolve("copy"));
    assertThat(Trees.read(folder.resolve("copy"))).isEqualTo(Map.of("a", "new", "deep/b", "new"));
  }

  @Test
  void aRemovalThatTookTwoRunsIsRestoredAsOne() throws IOException {
    String lost = put(ward + "/a", "one", "nurse").path("id").asString();
    put(ward + "/b", "one", "nurse");
    try (Liar gateway = hospital.wiretap().admitLiar()) {
      gateway.edit("/files", "", page -> page.withArray("items").remove(1));
      gateway.refuse(lost, Fault.INTERNAL.problem("The answer was lost."));
      assertThat(owner.run("rm", "-r", ward).exit()).isNotZero();
    }
    assertThat(listed()).containsExactly("ward/b");

    owner.ok("rm", "-r", ward);
    owner.ok("bin", "restore", ward);

    assertThat(listed()).containsExactly("ward/a", "ward/b");
  }

  @Test
  void aRekeyingThatWasCutOffPassesOverTheFilesThatAreDone() throws IOException {
    put(ward + "/done", "one", "nurse");
    String cut = put(ward + "/cut", "one", "nurse").path("id").asString();
    Object[] rekey = {"share", "-r", ward, "--to", "surgeon", "--rekey", "--json"};
    try (Liar gateway = hospital.wiretap().admitLiar()) {
      gateway.refuse(cut + "/versions/1/header", Fault.UNREACHABLE.problem("The store is away."));
      assertThat(owner.run(rekey).exit()).isEqualTo(6);
    }

    Shell.Result again = owner.ok(rekey);

    assertThat(names(again, "unchanged", ward)).containsExactly("done");
    assertThat(names(again, "files", ward)).containsExactly("cut");
  }

  @Test
  void anAdministratorRemovesNobodyElsesFolder() throws IOException {
    store("one", "a");

    assertThat(hospital.admin().fails(3, "rm", "-r", ward)).contains("surgeon");
    assertThat(owner.fails(4, "rm", "-r", top + "/none")).contains("no file");

    assertThat(listed()).containsExactly("ward/a");
  }

  @Test
  void sharingAFolderUndoesNoRecallAndRepeatsNothing() throws IOException {
    store("one", "a", "deep/b", "recalled");
    store("two", "a");
    owner.ok("recall", ward + "/recalled");
    assertThat(owner.fails(2, "share", "-r", ward, "--to", "nobody-" + top)).contains("role");

    Shell.Result shared = owner.ok("share", "-r", ward, "--to=surgeon", "--to", PARTNER, "--json");

    assertThat(names(shared, "files", ward)).containsExactly("a", "deep/b");
    assertThat(names(shared, "leftAlone", ward)).containsExactly("recalled");
    assertThat(get(researcher, ward + "/a", 1)).isEqualTo("one");
    nurse.fails(4, "get", ward + "/deep/b", "-o", "-");
    researcher.fails(4, "get", ward + "/recalled", "-o", "-");
    Shell.Result again = owner.ok("share", "-r", ward, "--to=surgeon", "--to", PARTNER, "--json");
    assertThat(names(again, "unchanged", ward)).containsExactly("a", "deep/b");
  }

  @Test
  void eachRekeyingOfAFolderGivesNewKeys() throws IOException {
    store("one", "a");
    owner.ok("share", "-r", ward, "--to", "surgeon", "--rekey");
    byte[] before = fileKey(ward + "/a");

    owner.ok("share", "-r", ward, "--to", "surgeon", "--rekey");

    assertThat(fileKey(ward + "/a")).isNotEqualTo(before);
  }

  @Test
  void excludedFilesAndFoldersAreNotStored() throws IOException {
    Trees.write(tree, "one", "a.csv", "a.tmp", "deep/b.tmp", ".git/config", "out/x", "deep/out/y");

    owner.ok(
        "put",
        "-r",
        tree,
        "--as",
        ward,
        "--to=nurse",
        "--exclude=*.tmp",
        "--exclude=.git/",
        "--exclude=/out");
    owner.ok("put", tree.resolve("a.tmp"), "--as", top + "/", "--to=nurse", "--exclude=*.tmp");

    assertThat(listed()).containsExactly("ward/a.csv", "ward/deep/out/y");
  }

  @Test
  void makingAnOwnFolderIsExplained() {
    assertThat(owner.fails(2, "mkdir", ward)).contains("own files", "put");
  }

  private void store(String content, String... names) throws IOException {
    owner.ok("put", "-r", Trees.write(tree, content, names), "--as", ward, "--to", "nurse");
  }

  private List<String> listed() {
    return owner
        .ok("ls", top + "/", "--json")
        .json()
        .valueStream()
        .map(file -> file.path("name").asString().substring(top.length() + 1))
        .sorted()
        .toList();
  }
}
