package org.roleseal.inprocess.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Fault;
import org.roleseal.client.Entries;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Waiting;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import tools.jackson.databind.JsonNode;

/** The commands that take one name in a space. */
class OneNameTest extends OneSpace {
  @Test
  void aFileComesBackWithItsTimeAndFlagAndNoServerOrProfileHearsItsName() throws IOException {
    Path script = Files.writeString(folder.resolve("Unheard-Script.sh"), "echo one");
    FileTime modified = FileTime.from(Instant.parse("2020-02-03T04:05:06.789Z"));
    Files.setLastModifiedTime(script, modified);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
    JsonNode stored =
        surgeon.ok("put", script, "--as", top + "/Unheard-Tools/", "--json").json().at("/files/0");
    String path = top + "/Unheard-Tools/Unheard-Script.sh";
    assertThat(stored.path("name").asString()).isEqualTo(path);

    Path copy = folder.resolve("copy");
    assertThat(nurse.ok("get", path.toLowerCase(Locale.ROOT), "-o", copy).err())
        .contains("signed by surgeon");
    assertThat(copy).hasContent("echo one");
    assertThat(Files.getLastModifiedTime(copy)).isEqualTo(modified);
    assertThat(Files.getPosixFilePermissions(copy))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(nurse.ok("get", stored.path("id").asString(), "--range", "5-", "-o", "-").text())
        .isEqualTo("one");
    JsonNode inspected = nurse.ok("inspect", path, "--json").json();
    assertThat(inspected.path("writer").asString()).isEqualTo("surgeon");
    assertThat(inspected.at("/policy/0").asString()).isEqualTo("readers of " + name);
    JsonNode listed = nurse.ok("ls", "-r", top, "--json").json().path(1);
    assertThat(listed.path("executable").asBoolean()).isTrue();
    assertThat(listed.path("changedBy").asString()).isEqualTo("surgeon");
    assertThat(nurse.ok("ls").text()).doesNotContain(stored.path("id").asString());
    assertThat(surgeon.ok("quota", top, "--json").json().path("stored").asLong()).isPositive();

    assertThat(hospital.wiretap().heard()).doesNotContain("Unheard");
    try (Stream<Path> kept = Files.list(nurse.home().resolve("profiles/nurse/spaces"))) {
      assertThat(kept)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                      .doesNotContain("Unheard", "surgeon"));
    }
  }

  @Test
  void aStaleCopyNeverBuriesAColleaguesVersion() throws IOException {
    put(surgeon, "/table", "one");
    get(director, "/table");
    put(director, "/table", "two");
    Path mine = text("mine");
    surgeon.ok("ls", top);

    assertThat(surgeon.fails(2, "put", mine, "--as", top + "/table"))
        .contains("version 2", "director", "--if-version 2");
    surgeon.fails(2, "put", mine, "--as", top + "/table", "--if-version", 1);
    surgeon.fails(2, "put", mine, "--as", top + "/TABLE", "--if-version", 0);
    surgeon.fails(2, "put", mine, "--as", top + "/other", "--if-version", 1);
    assertThat(get(nurse, "/table")).isEqualTo("two");

    surgeon.ok("put", mine, "--as", top + "/table", "--if-version", 2);
    assertThat(nurse.ok("versions", top + "/table", "--json").json().valueStream())
        .extracting(one -> one.at("/space/writer").asString())
        .containsExactly("surgeon", "director", "surgeon");
    assertThat(nurse.ok("get", top + "/table", "--version", 2, "-o", "-").text()).isEqualTo("two");

    surgeon.fails(3, "versions", top + "/table", "--prune");
    assertThat(
            manager
                .ok("versions", top + "/table", "--prune", "--keep", 2, "--json")
                .json()
                .path("pruned")
                .asInt())
        .isOne();
    nurse.fails(4, "get", top + "/table", "--version", 1, "-o", "-");
  }

  @Test
  void aStaleCopyDoesNotBuryAnotherFileThatTookItsName() throws IOException {
    put(surgeon, "/table", "one");
    director.ok("mv", top + "/table", top + "/old");
    put(director, "/table", "new");

    assertThat(surgeon.fails(2, "put", text("mine"), "--as", top + "/table"))
        .contains("another file");
    assertThat(get(surgeon, "/table")).isEqualTo("new");
    assertThat(put(surgeon, "/table", "merged").path("version").asInt()).isEqualTo(2);
  }

  @Test
  void anUnchangedFileAddsNoVersionWhetherOrNotTheDeviceRemembersIt() throws IOException {
    put(surgeon, "/table", "same");

    for (Shell editor : List.of(surgeon, director)) {
      JsonNode report = editor.ok("put", text("same"), "--as", top + "/table", "--json").json();
      assertThat(report.path("files")).isEmpty();
      assertThat(report.at("/unchanged/0/version").asInt()).isOne();
    }
    assertThat(put(director, "/table", "Same").path("version").asInt()).isEqualTo(2);
  }

  @Test
  void aRenameDuringAnUploadIsNoConflictButAVersionOrARemovalIs() throws IOException {
    put(surgeon, "/draft", "one");
    StoredFiles files = surgeon.client().files();

    FileInfo renamed =
        files.put(top + "/draft", during("two", "mv", top + "/draft", top + "/done/final"));
    assertThat(renamed.name()).isEqualTo(top + "/done/final");
    assertThat(get(nurse, "/done/final")).isEqualTo("two");

    assertThatThrownBy(
            () ->
                files.put(
                    renamed.name(), during("lost", "put", text("three"), "--as", renamed.name())))
        .isInstanceOf(RolesealException.Conflict.class)
        .hasMessageContaining("version 3 from 'director'");
    assertThat(get(nurse, "/done/final")).isEqualTo("three");
    assertThatThrownBy(
            () ->
                files.put(top + "/new", during("lost", "put", text("first"), "--as", top + "/NEW")))
        .isInstanceOf(RolesealException.Conflict.class)
        .hasMessageContaining("someone else");
    assertThatThrownBy(() -> files.put(renamed.name(), 3, during("lost", "rm", renamed.name())))
        .isInstanceOf(RolesealException.Conflict.class)
        .hasMessageContaining("was removed");
    assertThat(surgeon.client().entries().usage(top).uploading()).isZero();
  }

  @Test
  void foldersAreListedInNaturalOrderAndMoveInOneChange() throws IOException {
    for (String path : List.of("/a/scan10", "/a/Scan2", "/a/z/deep")) {
      put(surgeon, path, path);
    }
    surgeon.ok("mkdir", top + "/empty");
    assertThat(names(nurse, "ls", top + "/a")).containsExactly("/a/z", "/a/Scan2", "/a/scan10");
    assertThat(names(nurse, "ls", "-r", top))
        .containsExactly("/a", "/empty", "/a/z", "/a/Scan2", "/a/scan10", "/a/z/deep");

    director.ok("mv", top + "/a", top + "/A");
    director.ok("mv", top + "/a", top + "/empty");
    assertThat(surgeon.fails(2, "mv", top + "/empty", top + "/empty/a/z/")).contains("into itself");
    assertThat(surgeon.fails(2, "mv", top + "/empty/a/scan2", top + "/empty/a/SCAN10"))
        .contains("exists already");

    assertThat(names(nurse, "ls", top)).containsExactly("/empty");
    assertThat(names(nurse, "ls", top, "--search", "SCAN"))
        .containsExactly("/empty/A/Scan2", "/empty/A/scan10");
    assertThat(get(nurse, "/empty/a/z/deep")).isEqualTo("/a/z/deep");
    nurse.fails(4, "get", top + "/a/z/deep", "-o", "-");
    assertThat(nurse.ok("ls", "/").text()).contains(top + "/");
    assertThat(nurse.client().files().list(top + "/empty/A/z").files())
        .extracting(FileInfo::name)
        .containsExactly(top + "/empty/A/z/deep");
  }

  @Test
  void editorsWhoMakeTheSameFoldersAtOnceAllSucceed() throws IOException {
    List<Entries> editors = List.of(surgeon.client().entries(), director.client().entries());
    List<Future<EntryInfo>> made =
        IntStream.range(0, 4)
            .mapToObj(i -> Waiting.start(() -> editors.get(i % 2).mkdir(top + "/a/b/c")))
            .toList();

    assertThat(made)
        .extracting(one -> one.get().id())
        .containsOnly(editors.getFirst().find(top + "/a/b/c").id());
    assertThat(names(nurse, "ls", "-r", top)).containsExactly("/a", "/a/b", "/a/b/c");
  }

  @Test
  void anyEditorRestoresFromTheBinAndOnlyAManagerEmptiesIt() throws IOException {
    put(surgeon, "/a/kept", "kept");
    put(surgeon, "/a/gone", "gone");
    assertThat(names(nurse, "ls", "-r", top)).hasSize(3);
    assertThat(director.fails(2, "rm", top + "/a")).contains("not empty");
    director.ok("rm", top + "/a/gone");
    director.client().entries().removeAll(top + "/a");
    assertThat(names(nurse, "ls", "-r", top)).isEmpty();
    assertThat(names(surgeon, "bin", "list", top)).containsExactly("/a", "/a/gone");

    assertThat(surgeon.fails(2, "bin", "restore", top + "/a/gone")).contains("restore that first");
    assertThat(surgeon.fails(4, "bin", "restore", top + "/a/kept")).contains(top + "/a'");
    surgeon.ok("bin", "restore", top + "/a");
    assertThat(get(nurse, "/a/kept")).isEqualTo("kept");
    put(surgeon, "/a/gone", "again");
    assertThat(surgeon.fails(2, "bin", "restore", top + "/a/gone")).contains("made again");

    surgeon.fails(3, "bin", "empty", top);
    assertThat(manager.ok("bin", "empty", top, "--json").json().path("purged").asInt()).isOne();
    assertThat(names(surgeon, "bin", "list", top)).isEmpty();
    assertThat(names(nurse, "ls", top + "/a")).containsExactly("/a/gone", "/a/kept");
  }

  @Test
  void eachGetsWhatTheirRightAllows() throws IOException {
    put(surgeon, "/table", "one");
    Shell auditor = hospital.as("auditor");
    Shell outsider = hospital.as("finance");

    assertThat(nurse.fails(3, "put", text("two"), "--as", top + "/table")).contains("let you edit");
    nurse.fails(3, "rm", top + "/table");
    assertThat(names(auditor, "ls", top)).containsExactly("/table");
    assertThat(auditor.run("get", top + "/table", "-o", "-").exit()).isIn(3, 4);
    outsider.fails(3, "ls", top);
    assertThat(outsider.ok("ls", "/").text()).doesNotContain(name);
    surgeon.fails(4, "ls", top + "-absent");
    surgeon.fails(2, "put", text("two"), "--as", top + "/table", "--to", "nurse");
    surgeon.fails(2, "put", text("two"), "--as", top + "/table/below");

    manager.client().spaces().archive(name);
    assertThat(surgeon.fails(3, "mkdir", top + "/late")).contains("archived");
    assertThat(get(nurse, "/table")).isEqualTo("one");
  }

  @Test
  void aPartnerReadsAndItsAbsenceStopsNoWrite() throws IOException {
    Organisation institute = Partnership.shared().institute;
    Shell researcher = institute.as("researcher");
    String there = "//hospital" + top;
    manager.client().spaces().allow(name, Grantee.role("institute/researcher"), SpaceRight.READ);
    put(surgeon, "/a/table", "one");

    assertThat(researcher.ok("get", there + "/a/table", "-o", "-").text()).isEqualTo("one");
    assertThat(names(researcher, "ls", "-r", there))
        .containsExactly("//hospital/a", "//hospital/a/table");
    assertThat(researcher.ok("ls", "//hospital").text()).contains(there);
    researcher.fails(3, "mkdir", there + "/b");
    researcher.fails(3, "bin", "list", there);

    institute.wiretap().cutOff(true);
    try {
      put(director, "/a/table", "two");
    } finally {
      institute.wiretap().cutOff(false);
    }
    assertThat(get(nurse, "/a/table")).isEqualTo("two");
  }

  @Test
  void aLargeNewFileThatWasCutOffGoesOnWhereItStopped() throws IOException {
    Path large = Files.write(folder.resolve("large"), Bytes.random(17 << 20).toArray());
    StoredFiles files = surgeon.client().files();
    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.refuse("/parts/1", Fault.UNREACHABLE.problem("The line is down."));
      assertThatThrownBy(() -> files.put(top + "/large", large, Progress.NONE))
          .isInstanceOf(RolesealException.Unreachable.class);
      liar.beHonest();
      files.put(top + "/large", large, Progress.NONE);
      assertThat(liar.requests())
          .noneMatch(one -> one.endsWith("/parts/0") || one.endsWith("/uploads"));
    }
    nurse.ok("get", top + "/large", "-o", folder.resolve("copy"));
    assertThat(Files.mismatch(large, folder.resolve("copy"))).isEqualTo(-1);
  }

  @Test
  void anOwnerPrunesAnOwnFile() throws IOException {
    for (String content : List.of("one", "two", "three")) {
      surgeon.ok("put", text(content), "--as", name, "--to", "nurse");
    }

    assertThat(nurse.run("versions", name, "--prune").exit()).isIn(3, 4);
    assertThat(surgeon.ok("versions", name, "--prune").err()).contains("2 versions");
    assertThat(nurse.ok("versions", name, "--json").json()).hasSize(1);
    assertThat(nurse.ok("get", name, "-o", "-").text()).isEqualTo("three");
  }

  /** Content during whose first read the other editor runs a command. */
  private static InputStream during(String content, Object... command) {
    InputStream colleague =
        new BulkStream() {
          @Override
          public int read(byte[] into, int offset, int length) {
            director.ok(command);
            return -1;
          }
        };
    return new SequenceInputStream(colleague, Bytes.utf8(content).stream());
  }
}
