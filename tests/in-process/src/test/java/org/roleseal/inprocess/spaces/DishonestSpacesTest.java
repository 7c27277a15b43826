package org.roleseal.inprocess.spaces;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.spaces.Forgeries.Version;

/**
 * The real client, before a gateway that lies about a space with the help of one of its readers.
 */
class DishonestSpacesTest extends OneSpace {
  private Liar liar;
  private OpenSpace space;
  private Forgeries readers;

  @BeforeEach
  void admitTheLiar() throws IOException {
    liar = hospital.wiretap().admitLiar();
    space = opened(surgeon);
    readers = new Forgeries(opened(nurse), SigningKey.generate());
  }

  @AfterEach
  void dismissTheLiar() throws IOException {
    liar.close();
  }

  @Test
  void aForgedEntryIsSetAsideAndNeitherOpenedNorMoved() throws IOException {
    ListedEntry real = listed(store("/real", "one"));
    Position invented = Position.newFile(space.id(), space.id());
    Forgeries.list(liar, real, readers.entry(invented, "invented"));

    assertListsOnly(director, "no editor signed it", "/real");
    assertRefused(director, "/invented", "no editor signed it");
    director.fails(5, "mv", top + "/invented", top + "/moved");
    assertThat(liar.requests()).noneMatch(this::isAChange);
  }

  @Test
  void aForgedRenameRemovalOrVersionIsNoticed() throws IOException {
    ListedEntry real = listed(store("/table", "one"));
    Position at = Entry.parse(real.entry()).position();
    assertThat(get(director, "/table")).isEqualTo("one");

    for (ListedEntry forged :
        List.of(
            readers.entry(at.under(at.parentId()), "renamed"),
            readers.entry(at.inBin(), "table"),
            readers.entry(at.withNextVersion(), "table"))) {
      Forgeries.list(liar, forged);
      assertListsOnly(director, "no editor signed it");
      assertRefused(director, "/table", "no editor signed it");
    }
  }

  @Test
  void aRealEntryStandsForNoOtherNameFolderOrSpace() throws IOException {
    store("/table", "one");
    ListedEntry other = listed(store("/other", "two"));
    ListedEntry below = listed(store("/folder/table", "six"));
    OpenSpace second = anotherSpace();
    var foreign = new Forgeries(second, second.editorKey());

    Forgeries.list(liar, other, below);
    assertThat(director.run("get", top + "/table", "-o-").out()).isEqualTo(Bytes.EMPTY);
    assertRefused(surgeon, "/table", "withheld");
    assertThat(names(director, "ls", top)).containsExactly("/other");

    Forgeries.list(liar, other, foreign.entry(Position.newFile(second.id(), space.id()), "theirs"));
    assertThat(namesIn(director.run("ls", top, "--json"))).containsExactly("/other");
  }

  @Test
  void anEarlierRevisionUndoesNoRenameOrRemovalAndIsNotBuiltOn() throws IOException {
    ListedEntry first = listed(store("/draft", "one"));
    surgeon.ok("mv", top + "/draft", top + "/final");
    surgeon.ok("rm", top + "/final");
    liar.beHonest();
    Forgeries.list(liar, first);

    assertListsOnly(surgeon, "gone back");
    assertRefused(surgeon, "/draft", "gone back");
    surgeon.fails(5, "put", text("two"), "--as", top + "/draft");
    surgeon.fails(5, "rm", top + "/" + Entry.parse(first.entry()).position().id());
    assertThat(liar.requests()).noneMatch(this::isAChange);
  }

  @Test
  void aClaimOfAPurgeDropsNothingThatNoEditorRemoved() throws IOException {
    Forgeries.list(liar, Forgeries.listed(listed(store("/table", "one")).entry(), true));

    assertThat(names(director, "ls", top)).containsExactly("/table");
    assertThat(names(director, "ls", "-r", top)).containsExactly("/table");
    assertThat(get(director, "/table")).isEqualTo("one");
  }

  @Test
  void aHeaderOpensOnlyAsItsOwnFileAndVersionInItsOwnSpace() throws IOException {
    Version earlier = Version.of(surgeon, store("/table", "one"));
    FileInfo target = store("/table", "two");
    FileInfo own =
        WholeFiles.put(surgeon.client(), Scratch.uniqueName("own"), new byte[3], "nurse");
    OpenSpace second = anotherSpace();
    var foreign = new Forgeries(second, second.editorKey());
    var slot = new Slot(space.id(), target.id(), 2);

    for (Version other :
        List.of(
            earlier,
            Version.of(surgeon, store("/other", "six")),
            Version.of(surgeon, own),
            foreign.version(new Slot(second.id(), target.id(), 2), "bad"),
            foreign.version(slot, "bad"),
            readers.version(slot, "bad"))) {
      other.serveAs(liar, target);
      assertRefused(director, "/table", "forged");
    }
    earlier.serveAs(liar, own);
    director.fails(5, "get", own.name(), "-o-");
  }

  @Test
  void keysOfItsOwnChoiceOrOfAnotherSpaceAreRefusedBeforeAnythingIsWritten() throws IOException {
    SealedSpaceKeys real = keysOf(space);
    SealedSpaceKeys others = keysOf(anotherSpace());

    for (List<Bytes> lie :
        List.of(
            List.of(sealed(false), real.editorKey()),
            List.of(others.nameKey(), real.editorKey()),
            List.of(real.editorKey(), real.editorKey()),
            List.of(real.nameKey(), sealed(true)),
            List.of(real.nameKey(), others.editorKey()))) {
      var keys = new SealedSpaceKeys(SpaceRight.EDIT, lie.getFirst(), lie.getLast());
      liar.answer(space.id() + "/keys", keys);
      assertThat(surgeon.fails(5, "put", text("one"), "--as", top + "/table"))
          .contains("not this space's");
    }
    assertThat(liar.requests()).noneMatch(this::isAChange);
  }

  @Test
  void whichSpacesThereAreAndWhoReadsThemIsTheBoardsWord() throws IOException {
    String origin = space.known().originId();
    liar.answer(
        "/gateway/spaces",
        new VisibleSpaces(
            List.of(
                new SpaceInfo(Ids.random(), "invented", "hospital", origin, SpaceRight.EDIT, false),
                new SpaceInfo(space.id(), "misnamed", "hospital", origin, SpaceRight.EDIT, false)),
            List.of()));
    assertThat(surgeon.ok("ls", "/").text()).contains(name).doesNotContain("invented", "misnamed");
    assertThat(surgeon.ok("spaces", "list").text())
        .contains(name)
        .doesNotContain("invented", "misnamed");

    Grantee partner = Grantee.role("institute/researcher");
    manager.client().spaces().allow(name, partner, SpaceRight.READ);
    SignedJointKey withPartner =
        hospital
            .call("surgeon", "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of(), Map.of(), 2))
            .as(SignedJointKey.class);
    manager.client().spaces().deny(name, partner);
    Header header = Header.parse(Version.of(surgeon, store("/table", "one")).header());
    assertThat(RoleStanza.in(header).orElseThrow().capsule().policy().roles())
        .isEqualTo(Map.of(space.known().origin(), Set.of(space.known().space().readers())));

    liar.beHonest();
    liar.change("/joint-keys", _ -> Json.write(withPartner));
    assertThat(surgeon.fails(5, "put", text("two"), "--as", top + "/more")).contains("older board");
    assertThat(liar.requests()).noneMatch(this::isAChange);
  }

  private void assertRefused(Shell reader, String path, String cause) {
    Shell.Result piped = reader.run("get", top + path, "-o-");
    assertThat(piped.exit()).as(piped.err()).isEqualTo(5);
    assertThat(piped.err()).contains(cause);
    assertThat(piped.out()).isEqualTo(Bytes.EMPTY);
  }

  private void assertListsOnly(Shell reader, String cause, String... paths) {
    for (Shell.Result listing :
        List.of(reader.run("ls", top, "--json"), reader.run("ls", "-r", top, "--json"))) {
      assertThat(listing.exit()).as(listing.err()).isEqualTo(5);
      assertThat(listing.err()).contains(cause);
      assertThat(namesIn(listing)).containsExactly(paths);
    }
  }

  private boolean isAChange(String request) {
    return request.matches("POST .*/(changes|commit)");
  }

  private FileInfo store(String path, String content) throws IOException {
    put(surgeon, path, content);
    FileInfo stored = surgeon.client().files().find(top + path);
    liar.beHonest();
    return stored;
  }

  private ListedEntry listed(FileInfo file) throws IOException {
    return space.signed().withId(file.id()).orElseThrow().listed();
  }

  /** With the same editors. */
  private OpenSpace anotherSpace() throws IOException {
    String other = Scratch.uniqueName("other");
    manager.client().spaces().create(other);
    manager.client().spaces().allow(other, Grantee.role("surgeon"), SpaceRight.EDIT);
    return OpenSpace.at(space.session(), SpacePath.parse("/" + other));
  }

  /**
   * An honest gateway opens only keys that no device has signed, so this poses as the authority.
   */
  private Bytes sealed(boolean editorKey) throws IOException {
    SigningKey authority = hospital.node(Side.AUTHORITY).bean(Keyring.class).secrets().signingKey();
    SigningKey key = SigningKey.generate();
    var certificate =
        new DeviceCertificate(
            space.known().origin(), "authority", "authority", null, key.verifyingKey());
    return readers.sealedKey(new Author(key, certificate.sign(authority)), editorKey);
  }

  private static SealedSpaceKeys keysOf(OpenSpace one) throws IOException {
    return one.session().gateway().spaces().keys(one.known().originId(), one.id());
  }
}
