package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.files.Trees.names;
import static org.roleseal.inprocess.files.Trees.read;
import static org.roleseal.inprocess.files.Trees.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Shell;

/** Whole folders that go into spaces, out of them and to their bins, and that are pruned. */
class FolderMovesTest extends InSpace {
  private final String ward = "ward-" + Ids.random();
  @TempDir private Path tree;

  @Test
  void anOwnFolderGoesIntoASpaceAndARunThatLeftAFileIsFinishedByTheNext() throws IOException {
    owner.ok(
        "put",
        write(tree, "old", "ended").resolve("ended"),
        "--as",
        ward + "/",
        "--to=surgeon",
        "--expires=30d");
    owner.ok("put", "-r", write(tree, "one", "a", "deep/b", "ended"), "--as", ward, "--to=surgeon");

    Shell.Result first = owner.run("mv", ward, trial, "--json");

    assertThat(first.exit()).as(first.err()).isEqualTo(2);
    assertThat(names(first, "files", trial)).containsExactly("a", "deep/b");
    assertThat(names(first, "failed", ward)).containsExactly("ended");
    owner.ok("share", "-r", ward, "--to=surgeon", "--no-expiry");
    owner.ok("mv", ward, trial);
    assertThat(stored(trial)).isEqualTo(read(tree));
    assertThat(get(nurse, trial + "/ended", 1)).isEqualTo("old");
    assertThat(owner.ok("ls", ward, "--json").json()).isEmpty();
  }

  @Test
  void nothingGoesIntoASpaceIfOneNameCannot() throws IOException {
    owner.ok("put", "-r", write(tree, "one", "a", "deep/z", "DEEP/y"), "--as", ward, "--to=nurse");
    owner.ok("put", text("there"), "--as", trial + "/deep/Z");

    assertThat(owner.fails(2, "mv", ward, trial)).contains("case does not count");
    owner.ok("rm", "-r", ward + "/DEEP");
    assertThat(owner.fails(2, "mv", ward, trial)).contains("/deep/Z' is taken");

    assertThat(stored(trial)).isEqualTo(Map.of("deep/Z", "there"));
  }

  @Test
  void onlyAManagerTakesAFolderToAnotherSpaceOrOut() throws IOException {
    String other = "/" + newSpace() + "/kept";
    Files.createDirectory(tree.resolve("empty"));
    owner.ok("put", "-r", write(tree, "one", "a", "deep/b"), "--as", trial);

    assertThat(owner.fails(3, "mv", trial, other)).contains("manager");
    director.ok("mv", trial, other);

    nurse.fails(4, "ls", trial);
    assertThat(stored(other)).isEqualTo(read(tree));
    assertThat(nurse.ok("ls", other).text()).contains("empty");
    Shell.Result out = director.ok("mv", other, ward, "--to", "nurse", "--json");
    assertThat(names(out, "leftOut", other)).containsExactly("empty");
    assertThat(stored(ward)).isEqualTo(read(tree));
  }

  @Test
  void aFolderInASpaceIsRemovedAndRestoredAsOneEntry() throws IOException {
    owner.ok("put", "-r", write(tree, "one", "a", "deep/b", "earlier"), "--as", trial);
    owner.ok("rm", trial + "/earlier");

    assertThat(owner.fails(2, "rm", trial)).contains("-r");
    owner.ok("rm", "-r", trial);
    nurse.fails(4, "get", trial + "/a", "-o", "-");
    director.ok("bin", "restore", trial);

    assertThat(stored(trial)).containsOnlyKeys("a", "deep/b");
  }

  @Test
  void whoeverRemovedAFolderCanStoreItAnew() throws IOException {
    owner.ok("put", "-r", write(tree, "one", "deep/b"), "--as", trial);
    owner.ok("rm", "-r", trial);

    owner.ok("put", "-r", tree, "--as", trial);

    assertThat(stored(trial)).isEqualTo(read(tree));
  }

  @Test
  void pruningAFolderKeepsTheLatestVersionsOfEachFile() throws IOException {
    write(tree, "once", "single");
    for (String content : new String[] {"one", "two", "three"}) {
      owner.ok("put", "-r", write(tree, content, "deep/a"), "--as", trial);
      owner.ok("put", "-r", tree, "--as", ward, "--to=nurse");
    }

    assertThat(owner.fails(3, "versions", "-r", trial, "--prune")).contains("manager");
    Shell.Result inSpace = director.ok("versions", "-r", trial, "--prune", "--keep=2", "--json");
    Shell.Result own = owner.ok("versions", "-r", ward, "--prune", "--json");

    assertThat(inSpace.json().path("pruned").asInt()).isEqualTo(1);
    assertThat(names(inSpace, "unchanged", trial)).containsExactly("single");
    assertThat(versions(nurse, trial + "/deep/a")).containsExactly(2, 3);
    assertThat(own.json().path("pruned").asInt()).isEqualTo(2);
    assertThat(versions(nurse, ward + "/deep/a")).containsExactly(3);
  }
}
