package org.roleseal.inprocess.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.SignIn;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.spaces.Forgeries.Version;

/**
 * What each party gets of a space, if it is handed every sealed thing and asks for each in person.
 */
class SpacePartiesTest extends OneSpace {
  private static final Grantee RESEARCHERS = Grantee.role("institute/researcher");

  private OpenSpace space;
  private FileInfo file;
  private Bytes content;
  private SealedSpaceKeys keys;

  @BeforeEach
  void fill() throws IOException {
    manager.client().spaces().allow(name, RESEARCHERS, SpaceRight.READ);
    put(surgeon, "/table", "one");
    space = opened(surgeon);
    file = surgeon.client().files().find(top + "/table");
    content = Version.of(surgeon, file).header();
    keys = portOf(surgeon).keys(file.originId(), space.id());
  }

  @Test
  void aReaderGetsNamesAndContentButNoEditorKey() throws IOException {
    assertThat(get(nurse, "/table")).isEqualTo("one");
    assertThat(opens(nurse)).containsExactly(true, true, false);
    assertThat(opens(surgeon)).containsExactly(true, true, true);
    assertThat(portOf(nurse).keys(file.originId(), space.id()).editorKey()).isNull();
    assertChangesNothing(nurse);
  }

  @Test
  void anAuditorGetsNamesOnTheRecordAndNoContent() throws IOException {
    Shell auditor = hospital.as("auditor");
    assertThat(names(auditor, "ls", top)).containsExactly("/table");
    assertThat(auditor.ok("audit", "list", "--file", top, "--json").text()).contains("name-key");
    assertThat(opens(auditor)).containsExactly(false, false, false);
    assertChangesNothing(auditor);
  }

  @Test
  void anOutsiderGetsNothing() throws IOException {
    Shell finance = hospital.as("finance");
    var request = new NameKeyRequest(finance.client().deviceId());
    assertThat(opens(finance)).containsExactly(false, false, false);
    assertRefused(() -> sessionOf(finance).authority().nameKey(space.id(), request));
    assertRefused(() -> portOf(finance).feed(file.originId(), space.id(), null, 0));
    assertChangesNothing(finance);
  }

  @Test
  void aPartnerReadsUntilItIsTakenOffAndNeverEdits() throws IOException {
    Shell researcher = Partnership.shared().institute.as("researcher");
    String there = "//hospital" + top + "/table";
    assertThat(researcher.ok("get", there, "-o-").text()).isEqualTo("one");
    assertThat(opens(researcher)).containsExactly(true, true, false);
    assertThat(portOf(researcher).keys(file.originId(), space.id()).editorKey()).isNull();
    assertChangesNothing(researcher);

    manager.client().spaces().deny(name, RESEARCHERS);
    assertThat(opens(researcher)).containsExactly(false, false, false);
    assertRefused(() -> portOf(researcher).feed(file.originId(), space.id(), null, 0));
  }

  @Test
  void aFormerEditorNeedsTheGatewayToReadNamesOrToForge() throws IOException {
    String leaver = hospital.hire("leaver");
    Shell former = hospital.as(leaver);
    manager.client().spaces().allow(name, Grantee.user(leaver), SpaceRight.EDIT);
    OpenSpace kept = opened(former);
    var forgeries = new Forgeries(kept, kept.editorKey());
    Position next = space.tree().withId(file.id()).orElseThrow().position().withNextVersion();
    ListedEntry entry = forgeries.entry(next, "table");
    Version version = forgeries.version(new Slot(space.id(), file.id(), 2), "bad");
    manager.client().spaces().deny(name, Grantee.user(leaver));

    assertThat(opens(former)).containsExactly(false, false, false);
    assertRefused(() -> portOf(former).feed(file.originId(), space.id(), null, 0));
    assertChangesNothing(former);

    String later = put(surgeon, "/later", "two").path("id").asString();
    Entry leaked = space.signed().withId(later).orElseThrow().entry();
    assertThat(kept.nameKey().attributesOf(leaked).name()).isEqualTo("later");
    try (Liar liar = hospital.wiretap().admitLiar()) {
      Forgeries.list(liar, entry);
      liar.change("/2/header", _ -> version.header().toArray());
      liar.change("/2/payload", _ -> version.payload().toArray());
      try (var forged = nurse.client().files().get(top + "/table")) {
        assertThat(forged.writer().orElseThrow().user()).isEqualTo(leaver);
        assertThat(forged).hasContent("bad");
      }
    }
  }

  /** Whether the file, the name key and the editor key open, in that order. */
  private List<Boolean> opens(Shell party) throws IOException {
    return List.of(
        opens(party, content), opens(party, keys.nameKey()), opens(party, keys.editorKey()));
  }

  private static boolean opens(Shell party, Bytes sealed) throws IOException {
    Header header = Header.read(sealed.stream());
    try (var _ = new Opener(sessionOf(party)).open(header, RoleStanza.in(header).orElseThrow())) {
      return true;
    } catch (RolesealException.NotAllowed e) {
      return false;
    }
  }

  /** Not even with an entry that the real editor key has signed. */
  private void assertChangesNothing(Shell party) throws IOException {
    Position folder = Position.newFolder(space.id(), space.id());
    Bytes signed = new Forgeries(space, space.editorKey()).entry(folder, "theirs").entry();
    assertRefused(() -> portOf(party).change(space.id(), new EntryChanges(List.of(signed))));
    assertThat(names(surgeon, "ls", top)).containsExactly("/table");
  }

  private static void assertRefused(ThrowingCallable request) {
    assertThatThrownBy(request)
        .isInstanceOfAny(RolesealException.NotAllowed.class, RolesealException.NotFound.class);
  }

  private static SpacePort portOf(Shell party) throws IOException {
    return sessionOf(party).gateway().spaces();
  }

  private static Session sessionOf(Shell party) throws IOException {
    ProfileStore profile = ProfileStore.at(party.home(), party.profile());
    return SignIn.session(profile, party.client().account(), InstantSource.system());
  }
}
