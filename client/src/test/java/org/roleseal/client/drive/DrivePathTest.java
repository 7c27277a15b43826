package org.roleseal.client.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A drive's paths behave as those of Unix do. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class DrivePathTest {
  private static final DrivePath.Home HOME = new DrivePath.Home(FileSystems.getDefault(), "test");
  private static final List<String> TEXTS =
      List.of(
          "",
          "/",
          "a",
          "/a",
          "a/b",
          "/a/b/",
          "//a//b/c",
          "b/c",
          ".",
          "..",
          "/..",
          "a/../..",
          "/a/./b/..");

  @Test
  void inEveryQuestionAboutOneOrTwo() {
    List<BiFunction<Path, Path, Object>> questions =
        List.of(
            (one, _) -> one.getParent(),
            (one, _) -> one.getFileName(),
            (one, _) -> one.getRoot(),
            (one, _) -> one.getNameCount(),
            (one, _) -> one.normalize(),
            (one, _) -> one.getName(0),
            Path::startsWith,
            Path::endsWith,
            Path::resolve,
            (one, other) -> one.normalize().relativize(other.normalize()));
    for (String one : TEXTS) {
      for (String other : TEXTS) {
        for (BiFunction<Path, Path, Object> question : questions) {
          assertThat(answer(question, DrivePath.parse(HOME, one), DrivePath.parse(HOME, other)))
              .as("question %d of '%s' and '%s'", questions.indexOf(question), one, other)
              .isEqualTo(answer(question, Path.of(one), Path.of(other)));
        }
      }
    }
  }

  private static String answer(BiFunction<Path, Path, Object> question, Path one, Path other) {
    try {
      return String.valueOf(question.apply(one, other));
    } catch (IllegalArgumentException e) {
      return "refused";
    }
  }
}
