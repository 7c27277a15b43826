package org.roleseal.inprocess.spaces.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.quantum.Forger;

/** What a gateway asks of a stanza that speaks of a space. */
class SpaceOpeningTest extends WithAStudy {
  private static final Bytes DIGEST = Bytes.random(32);

  @Test
  void aStanzaForTheReadersOpensOnlyWithAPlaceThatAnEditorSigned() throws IOException {
    String otherId = create(Scratch.uniqueName("other"));
    var forger = new Forger(hospital, boards -> boards.sealable(spaceIn(boards)));
    var own = new Binding(new Place.OwnName(Bytes.random(32)), DIGEST);
    var ofAnother = new Binding(new Place.KeyOf(otherId, false), DIGEST);
    var ofThis = new Binding(new Place.KeyOf(spaceId, false), DIGEST);
    Slot slot = new Slot(spaceId, Ids.random(), 1);
    Author author = DeviceFile.of(nurse).author();
    var byAReader =
        Binding.inSpace(
            author.key(), slot, Authorship.of(author, slot, DIGEST, Instant.now()), DIGEST);

    assertThat(status("nurse", forger.bound("nurse", _ -> null))).isEqualTo(403);
    assertThat(status("nurse", forger.bound("nurse", _ -> own))).isEqualTo(403);
    assertThat(status("nurse", forger.bound("nurse", _ -> ofAnother))).isEqualTo(403);
    assertThat(status("nurse", forger.bound("nurse", _ -> ofThis))).isEqualTo(422);
    assertThat(status("nurse", forger.bound("nurse", byAReader))).isEqualTo(422);
    put("a", "content");
    assertThat(status("nurse", stanzaIn(copyOf(nurse, at("a"))).body())).isEqualTo(200);
  }

  @Test
  void theEditorKeyOpensOnlyForEditorsAndEachKeyIsRecorded() throws IOException {
    SealedSpaceKeys keys =
        hospital
            .call("surgeon", "/gateway/spaces/" + spaceId + "/keys")
            .get()
            .as(SealedSpaceKeys.class);
    assertThat(status("surgeon", stanzaOf(keys.editorKey()))).isEqualTo(200);
    assertThat(status("nurse", stanzaOf(keys.editorKey()))).isEqualTo(403);
    assertThat(status("nurse", stanzaOf(keys.nameKey()))).isEqualTo(200);
    assertThat(status("finance", stanzaOf(keys.nameKey()))).isEqualTo(403);

    put("a", "content");
    Instant start = Instant.now();
    nurse.ok("ls", at(""));
    assertThat(trail(hospital, start)).containsExactly("space-opened /" + spaceId);
  }

  @Test
  void managersAloneKeepARecalledFile() throws IOException {
    manager.ok("spaces", "allow", space, "--role", "institute/researcher");
    put("a", "content");
    Path copy = copyOf(nurse, at("a"));
    surgeon.fails(3, "recall", at("a"), "--yes");

    manager.ok("recall", at("a"), "--yes");
    surgeon.fails(3, "get", at("a"), "-o-");
    nurse.fails(3, "decrypt", copy);
    researcher.fails(3, "decrypt", copy);
    assertThat(read(manager, at("a"))).isEqualTo("content");

    manager.ok("spaces", "allow", space, "--role", "institute/dean");
    nurse.fails(3, "get", at("a"), "-o-");
    institute.as("dean").fails(3, "get", abroad("a"), "-o-");
  }

  private Space spaceIn(Boards boards) {
    return boards.home().space(spaceId).orElseThrow();
  }

  private static Bytes stanzaOf(Bytes sealed) throws IOException {
    return RoleStanza.in(Header.read(sealed.stream())).orElseThrow().body();
  }

  /** No key is offered, so a gateway that would open the stanza asks for one. */
  private int status(String account, Bytes stanza) throws IOException {
    String device = DeviceFile.of(hospital.as(account)).keys().deviceId();
    OpenResponse.Result result =
        hospital
            .call(account, "/gateway/opens")
            .post(new OpenRequest(device, List.of(), List.of(stanza)))
            .as(OpenResponse.class)
            .results()
            .getFirst();
    return result.useMembershipId() != null ? 200 : result.refusal().status();
  }
}
