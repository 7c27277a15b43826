package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/** An administrator's recall, which binds the owner until an administrator lifts it. */
class UnrecallTest extends Owning {
  private final Shell admin = hospital.admin();

  @Test
  void liftingOpensWhatOpenedBeforeAndNothingThatAShareReplaced() throws IOException {
    String id = put("lift/old", "one", "nurse", PARTNER).path("id").asString();
    Path replaced = copy("lift/old");
    owner.ok("share", "lift/old", "--to", "nurse", "--to", PARTNER);
    Path beforeRename = copy("lift/old");
    owner.ok("mv", "lift/old", "lift/new");
    admin.ok("recall", "lift/new");
    assertThat(owner.ok("ls", "lift/new").text()).contains("(recalled) by an administrator");

    for (Shell other : List.of(owner, hospital.as("auditor"), researcher)) {
      other.fails(3, "unrecall", "lift/new");
    }
    assertThat(admin.ok("unrecall", "lift/new").err()).contains("Lifted");

    for (Shell reader : List.of(owner, nurse, researcher)) {
      assertThat(get(reader, "lift/new", 1)).isEqualTo("one");
      assertThat(reader.ok("decrypt", beforeRename).text()).isEqualTo("one");
      assertRecalled(reader, replaced);
    }
    JsonNode records = admin.ok("audit", "list", "--file", id, "--json").json();
    assertThat(records.valueStream().map(one -> one.at("/event/kind").asString()))
        .containsSubsequence("recall", "unrecall");
    assertThat(admin.ok("unrecall", "lift/new").err()).contains("No administrator had recalled");
  }

  @Test
  void theOwnerHasNoWayRoundItAndTheirOwnRecallOutlastsIt() throws IOException {
    put("lift/bound", "one", "nurse");
    Path copy = copy("lift/bound");
    admin.ok("recall", "lift/bound");
    owner.ok("recall", "lift/bound");
    owner.ok("rm", "lift/bound");
    owner.ok("bin", "restore", "lift/bound");

    assertThat(
            List.of(
                owner.fails(3, "get", "lift/bound", "-o-"),
                owner.fails(3, "get", "lift/bound", "--sealed", "-o-"),
                owner.fails(3, "decrypt", copy),
                owner.fails(3, "share", "lift/bound", "--to", "nurse"),
                owner.fails(3, "mv", "lift/bound", "lift/free")))
        .allMatch(error -> error.contains("by an administrator") && error.contains("unrecall"));

    assertThat(admin.ok("unrecall", copy).err()).contains("own recall stands");
    assertThat(get(owner, "lift/bound", 1)).isEqualTo("one");
    nurse.fails(3, "get", "lift/bound", "-o-");
    assertRecalled(nurse, copy);
  }

  @Test
  void itBindsAnOwnerWhoHadRecalledTheFileFirst() throws IOException {
    put("lift/both", "one", "nurse");
    Path copy = copy("lift/both");
    owner.ok("recall", "lift/both");
    assertThat(admin.ok("recall", copy).err()).startsWith("Recalled");
    owner.fails(3, "get", "lift/both", "-o-");
  }

  @Test
  void aVersionThatARenamePassedOverOpensForItsOwnerOnceItIsLifted() throws IOException {
    put("lift/passed", "one", "nurse");
    admin.ok("recall", "lift/passed");
    put("lift/passed", "two", "nurse");
    owner.ok("mv", "lift/passed", "lift/renamed");
    owner.fails(3, "get", "lift/renamed", "--version", 1, "-o-");

    admin.ok("unrecall", "lift/renamed");

    assertThat(get(owner, "lift/renamed", 1)).isEqualTo("one");
    owner.ok("share", "lift/renamed", "--to", "nurse");
    assertThat(versions(nurse, "lift/renamed")).containsExactly(2);
    assertThat(get(owner, "lift/renamed", 1)).isEqualTo("one");
  }

  @Test
  void aDetachedFilesRecallIsLiftedToo() throws IOException {
    Path detached = detach(owner, "--yes");
    admin.ok("recall", detached);
    assertRecalled(owner, detached);
    owner.fails(3, "unrecall", detached);
    institute.admin().fails(3, "unrecall", detached);

    admin.ok("unrecall", detached);

    assertThat(researcher.ok("decrypt", detached).text()).isEqualTo("detached");
  }
}
