package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;

/** One name that several owners use. */
class SameNameTest extends Owning {
  private final String top = "same-" + Ids.random();
  private final String name = top + "/rota";
  @TempDir private Path tree;

  @Test
  void theSecondWriterIsToldAndEachOwnerGetsTheirOwn() throws IOException {
    put(name, "the surgeon's", "nurse");

    assertThat(nurse.ok("put", text("the nurse's"), "--as", name, "--to", "nurse").err())
        .contains("surgeon also has a file called");

    for (Shell one : List.of(owner, nurse)) {
      String own = "the " + one.profile() + "'s";
      Path copy = tree.resolve(one.profile());
      assertThat(one.ok("get", name, "-o", "-").text()).isEqualTo(own);
      assertThat(get(one, name, 1)).isEqualTo(own);
      assertThat(one.ok("inspect", name).text()).containsPattern("Writer +" + one.profile());
      assertThat(one.ok("get", "-r", top, "-o", copy).err()).contains("of the same name as yours");
      assertThat(copy.resolve("rota")).hasContent(own);
    }
    assertThat(director.fails(2, "get", name, "-o", "-")).contains("give one's id");
    assertThat(director.run("get", "-r", top, "-o", tree).err()).contains("give one's id");
  }

  @Test
  void aFoldersWriterIsToldOnlyOfFilesThatTheyMaySee() throws IOException {
    put(name, "open", "nurse");
    put(top + "/secret", "closed", "surgeon");
    Files.writeString(tree.resolve("rota"), "mine");
    Path secret = Files.writeString(tree.resolve("secret"), "mine");

    assertThat(nurse.ok("put", "-r", tree, "--as", top, "--to", "nurse").err())
        .contains("surgeon also has a file called '" + name)
        .doesNotContain("secret");
    assertThat(nurse.ok("put", secret, "--as", top + "/", "--to", "nurse").err()).hasLineCount(1);
    assertThat(new Haystack(institute.wiretap().heard()).bytes().contains(top))
        .as("a partner hears the name")
        .isFalse();
  }
}
