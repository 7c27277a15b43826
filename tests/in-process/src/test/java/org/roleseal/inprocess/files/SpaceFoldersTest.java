package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.files.Trees.names;
import static org.roleseal.inprocess.files.Trees.read;
import static org.roleseal.inprocess.files.Trees.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.fixture.Shell;

/**
 * Two editors keep copies of one folder in a space: the surgeon's is mine, the director's theirs.
 */
class SpaceFoldersTest extends InSpace {
  @TempDir private Path mine;
  @TempDir private Path theirs;

  @Test
  void aColleagueEditsATableAndAStaleCopyDoesNotBuryIt() throws IOException {
    bothHave("table.csv", "deep/notes.txt");
    write(theirs, "edited", "table.csv");

    assertThat(names(put(director, theirs), "files", trial)).containsExactly("table.csv");
    Shell.Result stale = put(owner, mine);

    assertThat(names(stale, "files", trial)).isEmpty();
    assertThat(names(stale, "leftAlone", trial)).containsExactly("table.csv");
    assertThat(versions(nurse, trial + "/table.csv")).containsExactly(1, 2);
    assertThat(names(get(owner, mine), "files", trial)).containsExactly("table.csv");
    assertThat(read(mine))
        .isEqualTo(Map.of("table.csv", "edited", "deep/notes.txt", "one"))
        .isEqualTo(stored(trial));
  }

  @Test
  void aConflictLeavesBothSidesAndIsSettledByOnePutOrOneGet() throws IOException {
    bothHave("keep-mine", "take-theirs", "other");
    put(director, write(theirs, "theirs", "keep-mine", "take-theirs"));
    write(mine, "my own", "keep-mine", "take-theirs", "other");

    Shell.Result sent = owner.run("put", "-r", mine, "--as", trial, "--json");
    Shell.Result fetched = owner.run("get", "-r", trial, "-o", mine, "--json");

    for (Shell.Result result : new Shell.Result[] {sent, fetched}) {
      assertThat(result.exit()).as(result.err()).isEqualTo(2);
      assertThat(names(result, "failed", trial)).containsExactly("keep-mine", "take-theirs");
      assertThat(result.err()).contains("conflict", "director");
    }
    assertThat(read(mine).values()).containsOnly("my own");
    assertThat(stored(trial))
        .isEqualTo(Map.of("keep-mine", "theirs", "take-theirs", "theirs", "other", "my own"));

    owner.ok("put", mine.resolve("keep-mine"), "--as", trial + "/keep-mine", "--if-version=2");
    owner.ok("get", trial + "/take-theirs", "-o", mine.resolve("take-theirs"));
    put(owner, write(mine, "later", "keep-mine", "take-theirs"));
    assertThat(versions(nurse, trial + "/keep-mine")).containsExactly(1, 2, 3, 4);
    assertThat(get(nurse, trial + "/take-theirs", 3)).isEqualTo("later");
  }

  @Test
  void fetchingKeepsALocalEditUnlessToldOtherwise() throws IOException {
    bothHave("a");
    write(mine, "edited", "a");

    assertThat(names(get(owner, mine), "leftAlone", trial)).containsExactly("a");
    assertThat(read(mine)).containsEntry("a", "edited");
    owner.ok("get", "-r", trial, "-o", mine, "--yes");
    assertThat(read(mine)).containsEntry("a", "one");
  }

  @Test
  void whatAColleagueRemovedStaysRemoved() throws IOException {
    bothHave("kept", "gone", "raw/a", "raw/deep/b");
    director.ok("rm", trial + "/gone");
    director.ok("rm", "-r", trial + "/raw");

    assertThat(names(put(owner, mine), "leftAlone", trial)).contains("gone", "raw/a", "raw/deep/b");
    assertThat(get(owner, mine).err()).contains("/gone', which was removed");
    owner.ok("put", "-r", mine.resolve("raw"), "--as", trial + "/");
    write(mine, "edited", "gone", "raw/new");
    Shell.Result edited = owner.run("put", "-r", mine, "--as", trial, "--json");

    assertThat(edited.exit()).isEqualTo(2);
    assertThat(names(edited, "failed", trial)).containsExactly("gone", "raw/new");
    assertThat(stored(trial)).containsOnlyKeys("kept");
    owner.ok("put", "-r", mine, "--as", trial, "--forget");
    assertThat(stored(trial)).isEqualTo(read(mine));
  }

  @Test
  void whatAColleagueRenamedOrMovedIsFollowedAndNotDuplicated() throws IOException {
    bothHave("a", "b", "raw/c");
    director.ok("mv", trial + "/a", trial + "/raw/first");
    director.ok("mv", trial + "/b", trial + "/a");
    director.ok("mv", trial + "/raw", trial + "/data");

    put(owner, write(mine, "edited", "a", "raw/new"));

    var expected =
        Map.of("a", "one", "data/first", "edited", "data/c", "one", "data/new", "edited");
    assertThat(stored(trial)).isEqualTo(expected);
    write(mine, "unsent", "raw/c");
    assertThat(names(get(owner, mine), "files", trial)).isEmpty();
    assertThat(mine.resolve("raw")).doesNotExist();
    assertThat(names(put(owner, mine), "files", trial)).containsExactly("data/c");
    assertThat(read(mine)).containsOnlyKeys(expected.keySet()).isEqualTo(stored(trial));
  }

  @Test
  void aRenamedTopFolderIsKnownByEitherName() throws IOException {
    bothHave("a", "raw/gone");
    director.ok("rm", "-r", trial + "/raw");
    director.ok("mv", trial, trial + "-final");

    put(owner, write(mine, "two", "a"));
    owner.ok("put", "-r", write(mine, "three", "a"), "--as", trial + "-final");

    nurse.fails(4, "get", "-r", trial, "-o", folder.resolve("none"));
    assertThat(stored(trial + "-final")).isEqualTo(Map.of("a", "three"));
  }

  @Test
  void oneLocalFolderCanBeStoredInTwoPlaces() throws IOException {
    put(owner, write(mine, "one", "raw/a"));

    owner.ok("put", "-r", write(mine, "two", "raw/a"), "--as", trial + "-2");

    assertThat(stored(trial)).isEqualTo(Map.of("raw/a", "one"));
    assertThat(stored(trial + "-2")).isEqualTo(Map.of("raw/a", "two"));
  }

  @Test
  void withNoMemoryTheSameFileAddsNoVersionAndAnotherIsAConflict() throws IOException {
    put(owner, write(mine, "one", "same", "differs"));
    write(write(theirs, "one", "same"), "two", "differs");

    Shell.Result result = director.run("put", "-r", theirs, "--as", trial, "--json");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(names(result, "unchanged", trial)).containsExactly("same");
    assertThat(names(result, "failed", trial)).containsExactly("differs");
    assertThat(names(result, "files", trial)).isEmpty();
    assertThat(stored(trial)).isEqualTo(read(mine));
  }

  @Test
  void timesTheExecutableFlagAndEmptyFoldersGoBothWays() throws IOException {
    FileTime time = FileTime.from(Instant.parse("2021-03-04T05:06:07Z"));
    Path script = write(mine, "#!/bin/sh", "run").resolve("run");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    Files.setLastModifiedTime(script, time);
    Files.setLastModifiedTime(Files.createDirectories(mine.resolve("empty/inner")), time);

    put(owner, mine);
    get(director, theirs);

    assertThat(theirs.resolve("run")).isExecutable();
    assertThat(Files.getLastModifiedTime(theirs.resolve("run"))).isEqualTo(time);
    assertThat(Files.getLastModifiedTime(theirs.resolve("empty/inner"))).isEqualTo(time);
    Files.setPosixFilePermissions(
        theirs.resolve("run"), PosixFilePermissions.fromString("rw-------"));
    put(director, theirs);
    put(owner, mine);
    get(owner, mine);
    assertThat(Files.getPosixFilePermissions(script))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(versions(nurse, trial + "/run")).containsExactly(1);
  }

  @Test
  void namesThatDifferOnlyInCaseAreRefusedAndTheRestGoesOn() throws IOException {
    write(mine, "one", "Table.csv", "table.csv", "RAW/a", "raw/b", "fine", "skip.tmp");

    Shell.Result result = owner.run("put", "-r", mine, "--as", trial, "--exclude", "*.tmp");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("/Table.csv'", "/table.csv'", "/RAW'", "/raw'", "case");
    assertThat(stored(trial)).containsOnlyKeys("fine");
  }

  @Test
  void aReaderStoresNothingAndTheProfileHoldsNoName() throws IOException {
    bothHave("confidential-folder/confidential-file");

    nurse.fails(3, "put", "-r", mine, "--as", trial + "/copy");

    Map<String, String> memory =
        read(owner.home().resolve("profiles/" + owner.profile() + "/folders"));
    assertThat(memory).isNotEmpty();
    assertThat(memory.toString()).doesNotContain("confidential", "trial-", mine.toString());
  }

  @Test
  void aPartnerFetchesAWholeSpace() throws IOException {
    String shared = newSpace();
    director.ok("spaces", "allow", shared, "--role", PARTNER);
    owner.ok("put", "-r", write(mine, "one", "a", "deep/b"), "--as", "/" + shared);

    researcher.ok("get", "-r", "//hospital/" + shared, "-o", theirs);

    assertThat(read(theirs)).isEqualTo(read(mine)).hasSize(2);
    researcher.fails(3, "put", "-r", theirs, "--as", "//hospital/" + shared + "/");
  }

  private void bothHave(String... names) throws IOException {
    put(owner, write(mine, "one", names));
    get(director, theirs);
  }

  private Shell.Result put(Shell editor, Path copy) {
    return editor.ok("put", "-r", copy, "--as", trial, "--json");
  }

  private Shell.Result get(Shell reader, Path copy) {
    return reader.ok("get", "-r", trial, "-o", copy, "--json");
  }
}
