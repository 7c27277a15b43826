package org.roleseal.inprocess.spaces;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.Entries;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.spaces.Changes;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;

/** What a device keeps of a space: its keys, its index, and the revisions that it has seen. */
class DeviceMemoryTest extends OneSpace {
  @Test
  void aSessionOpensTheKeysOnceAndFindsAKnownPathInOneLookup() throws IOException {
    Entries entries = surgeon.client().entries();
    entries.mkdir(top + "/a/b/c");
    try (Liar liar = hospital.wiretap().admitLiar()) {
      entries.find(top + "/a/b/c");
      assertThat(liar.requests()).filteredOn(one -> one.endsWith("/lookups")).hasSize(1);
      entries.mkdir(top + "/d");
      assertThat(liar.requests()).noneMatch(one -> one.endsWith("/opens") || one.endsWith("/keys"));
    }
  }

  @Test
  void theIndexGoesPastAPageFollowsChangesAndIsMadeAnewIfItIsCutShort() throws IOException {
    OpenSpace space = opened(surgeon);
    Folder many = space.changes().mkdirs(SpacePath.parse(top + "/many"));
    space
        .changes()
        .apply(
            IntStream.range(0, 1000)
                .mapToObj(
                    i ->
                        Changes.Change.newFolder(
                            space.id(), many, new Attributes("f" + i, Instant.EPOCH, false)))
                .toList());
    assertThat(names(nurse, "ls", "-r", top))
        .hasSize(1001)
        .startsWith("/many", "/many/f0", "/many/f1", "/many/f2");

    surgeon.ok("mv", top + "/many/f0", top + "/out");
    surgeon.ok("rm", top + "/many/f1");
    List<String> after = names(nurse, "ls", "-r", top);
    assertThat(after).hasSize(1000).startsWith("/many", "/out", "/many/f2");
    assertThat(names(nurse, "ls", top + "/many")).isEqualTo(after.subList(2, 1000));

    Path index = SeenEntries.fileOf(opened(nurse).session(), space.known(), ".index");
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(index.getParent(), index.getFileName() + "-*")) {
      Files.write(logs.iterator().next(), new byte[100]);
    }
    assertThat(names(nurse, "ls", "-r", top)).isEqualTo(after);
  }

  @Test
  void anEntryThatGoesBackIsRefusedUntilTheDeviceForgets() throws IOException {
    String id = put(surgeon, "/table", "one").path("id").asString();
    var old = new FoundEntries(List.of(opened(surgeon).signed().withId(id).orElseThrow().listed()));
    put(surgeon, "/table", "two");
    assertThat(get(nurse, "/table")).isEqualTo("two");

    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.answer("/lookups", old);
      assertThat(nurse.fails(5, "get", top + "/table", "-o", "-"))
          .contains("gone back", "versions --forget " + top);
      nurse.ok("versions", "--forget", top);
      assertThat(get(nurse, "/table")).isEqualTo("one");
    }
  }

  @Test
  void aWithheldEntryIsNoticedInEveryWayOfAskingAndTheRestShows() throws IOException {
    String id = put(surgeon, "/shown", "one").path("id").asString();
    put(surgeon, "/withheld", "two");
    List<ListedEntry> shown = List.of(opened(surgeon).signed().withId(id).orElseThrow().listed());

    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.answer("/lookups", new FoundEntries(shown));
      liar.answer("/children", new Page<>(shown, null));
      liar.answer("/changes", new ChangeFeed("feed", shown, 9, false));
      assertThat(surgeon.fails(5, "get", top + "/withheld", "-o", "-")).contains("withheld");
      for (Shell.Result listing :
          List.of(surgeon.run("ls", top, "--json"), surgeon.run("ls", "-r", top, "--json"))) {
        assertThat(listing.exit()).isEqualTo(5);
        assertThat(listing.err()).contains("withheld");
        assertThat(namesIn(listing)).containsExactly("/shown");
      }
    }
    assertThat(names(surgeon, "ls", "-r", top)).containsExactly("/shown", "/withheld");
  }

  @Test
  void anEntryWithNoReadableNameIsSetAsideAndRemovedByItsId() throws IOException {
    put(surgeon, "/good", "one");
    OpenSpace space = opened(surgeon);
    Position position = Position.newFolder(space.id(), space.id());
    Entry bad =
        Entry.sign(
            space.editorKey(),
            NameKey.generate(),
            position,
            new Attributes("bad", Instant.EPOCH, false));
    space.session().gateway().spaces().change(space.id(), new EntryChanges(List.of(bad.encode())));
    String byId = top + "/" + position.id();

    for (Shell.Result listing :
        List.of(nurse.run("ls", top, "--json"), nurse.run("ls", "-r", top, "--json"))) {
      assertThat(listing.exit()).isEqualTo(5);
      assertThat(listing.err()).contains("rm " + byId);
      assertThat(namesIn(listing)).containsExactly("/good");
    }
    director.ok("rm", byId);
    assertThat(names(nurse, "ls", top)).containsExactly("/good");
    assertThat(names(nurse, "ls", "-r", top)).containsExactly("/good");
  }

  @Test
  void aGatewayCannotPassAFileOfASpaceOffUnderAName() throws IOException {
    put(surgeon, "/table", "one");
    FileInfo file = nurse.client().files().find(top + "/table");

    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.answer("/files", new FilePage(List.of(file.named("report")), null, List.of()));
      assertThat(nurse.fails(5, "get", "report", "-o", "-")).contains("gave a name");
    }
  }
}
