package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;

/** What owners keep of a file that they recall themselves. */
class OwnRecallTest extends Owning {
  @Test
  void theOwnerAloneOpensRenamesAndSharesItAgain() throws IOException {
    put("own/slip", "one", "nurse", PARTNER);
    put("own/slip", "two", "nurse", PARTNER);
    Path copy = copy("own/slip");

    owner.ok("recall", "own/slip");
    assertThat(owner.ok("get", "own/slip", "-o-").text()).isEqualTo("two");
    owner.ok("mv", "own/slip", "own/kept");

    assertThat(get(owner, "own/kept", 1)).isEqualTo("one");
    assertThat(owner.ok("ls", "own/kept").text()).contains("(recalled) for all but you");
    Path renamed = copy("own/kept");
    for (Shell reader : List.of(director, nurse, researcher)) {
      assertThat(reader.fails(3, "get", "own/kept", "-o-")).contains("recalled");
      assertRecalled(reader, copy, renamed);
    }

    owner.ok("share", "own/kept", "--to", "nurse", "--rekey");

    assertThat(get(nurse, "own/kept", 1) + get(nurse, "own/kept", 2)).isEqualTo("onetwo");
    assertThat(nurse.ok("ls", "own/kept").text()).doesNotContain("recalled");
    assertRecalled(nurse, copy, renamed);
    assertRecalled(owner, copy, renamed);
  }

  @Test
  void aFileSharedToRolesThatItsOwnerLacksComesBackByARecall() throws IOException {
    put("own/astray", "one", "nurse");
    put("own/astray", "two", "nurse");
    owner.ok("share", "own/astray", "--to", "finance");
    assertThat(owner.fails(3, "get", "own/astray", "-o-")).contains("no role");

    owner.ok("recall", "own/astray");
    owner.ok("mv", "own/astray", "own/back");

    hospital.as("finance").fails(3, "get", "own/back", "-o-");
    assertThat(get(owner, "own/back", 1)).isEqualTo("one");
    owner.ok("share", "own/back", "--to", "nurse");
    assertThat(get(nurse, "own/back", 1) + get(nurse, "own/back", 2)).isEqualTo("onetwo");
  }

  @Test
  void aRecallGivesItsOwnerNoRoleThatTheyLack() throws IOException {
    put("own/blind", "one", "finance");
    owner.ok("recall", "own/blind");
    assertThat(owner.fails(3, "get", "own/blind", "-o-")).contains("still yours", "no role");
  }

  @Test
  void aRecalledVersionThatWasWrittenOverStaysItsOwnersAlone() throws IOException {
    for (boolean recalledAgain : List.of(false, true)) {
      String name = "own/corrected-" + recalledAgain;
      put(name, "wrong", "nurse");
      owner.ok("recall", name);
      put(name, "right", "nurse");
      if (recalledAgain) {
        owner.ok("recall", name);
      }

      owner.ok("share", name, "--to", "nurse", "--rekey");

      assertThat(versions(nurse, name)).containsExactly(2);
      assertThat(get(nurse, name, 2)).isEqualTo("right");
      assertThat(get(owner, name, 1)).isEqualTo("wrong");
    }
  }

  @Test
  void theWriterKeepsADetachedFile() throws IOException {
    Path detached = detach(owner, "--yes");
    owner.ok("recall", detached);
    assertThat(owner.ok("decrypt", detached).text()).isEqualTo("detached");
    assertRecalled(director, detached);
  }
}
