package org.roleseal.client.folders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.naming.Names;

class TargetTreeTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p/../x",
        "p/a/../../x",
        "/etc/x",
        "p//x",
        "p/./x",
        "p/",
        "other/x",
        "p/a\033b",
        "p/e\u0301"
      })
  void aNameThatIsNotPlainlyBelowThePrefixGetsNoPlace(String name) throws IOException {
    TargetTree tree = new TargetTree(folder, "p/");
    assertThatThrownBy(() -> Failures.typed(() -> tree.place(name)))
        .isInstanceOf(RolesealException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "..\\x",
        "C:",
        "C:x",
        "\\\\host\\share",
        "a:stream",
        "NUL",
        "com1.txt",
        "a.",
        "a ",
        "PROGRA~1"
      })
  void whatWindowsWouldMisreadIsRefusedThereAndPlainTextElsewhere(String name) throws IOException {
    assertThat(LocalNames.isSpecialOnWindows(name)).isTrue();
    assertThat(new TargetTree(folder, "p/").place("p/" + name).getParent())
        .isEqualTo(folder.toRealPath());
  }

  @Test
  void namesThatDifferInCaseClashWhereTheFileSystemIgnoresIt() {
    List<FileInfo> files =
        Stream.of("A", "a", "B", "b-", "b/c", "console.txt").map(TargetTreeTest::file).toList();
    FolderRun run = new FolderRun(null, Progress.NONE);

    assertThat(TargetTree.withoutClashes(files, UnaryOperator.identity(), run)).hasSize(6);
    assertThat(TargetTree.withoutClashes(files, Names::key, run))
        .extracting(FileInfo::name)
        .containsExactly("b-", "b/c", "console.txt");
    assertThat(run.report("", List.of()).failures())
        .extracting(FolderReport.Failure::name)
        .containsExactly("A", "B");
    assertThat(LocalNames.isSpecialOnWindows("console.txt")).isFalse();
  }

  private static FileInfo file(String name) {
    return new FileInfo(
        name,
        name,
        "hospital",
        "",
        "alice",
        "",
        1,
        0,
        Instant.EPOCH,
        null,
        List.of(),
        false,
        false,
        false,
        List.of(),
        null,
        null);
  }
}
