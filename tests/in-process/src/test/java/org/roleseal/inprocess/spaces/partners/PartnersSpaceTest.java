package org.roleseal.inprocess.spaces.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.Partners;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;

/** What a reader at the institute gets of a space at the hospital. */
class PartnersSpaceTest extends WithAStudy {
  private static final String RESEARCHERS = "institute/researcher";

  @Test
  void aPartnersRoleListsAndReadsEveryVersionAndChangesNothing() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("tables/visits.csv", "first");
    put("tables/visits.csv", "second");
    String large = "x".repeat(1_500_000);
    put("scan", large);

    assertThat(researcher.ok("spaces", "list").text()).contains(space);
    assertThat(researcher.ok("ls", abroad("tables/")).text()).contains("visits.csv");
    assertThat(researcher.ok("versions", abroad("tables/visits.csv"), "--json").json()).hasSize(2);
    assertThat(read(researcher, abroad("tables/visits.csv"), 1)).isEqualTo("first");
    assertThat(read(institute.as("dean"), abroad("tables/visits.csv"))).isEqualTo("second");
    assertThat(read(researcher, abroad("scan"))).isEqualTo(large);
    assertThat(route("researcher", "changes").get().as(ChangeFeed.class).entries()).hasSize(3);
    SealedSpaceKeys keys = route("researcher", "keys").get().as(SealedSpaceKeys.class);
    assertThat(keys.right()).isEqualTo(SpaceRight.READ);
    assertThat(keys.editorKey()).isNull();

    researcher.fails(3, "put", local("mine"), "--as", abroad("mine"));
    researcher.fails(3, "rm", abroad("scan"));
    assertThat(institute.wiretap().heard() + hospital.wiretap().heard())
        .doesNotContain("tables/visits.csv");
  }

  @Test
  void aRoleThatWasNotLetInSeesNothing() throws IOException {
    put("a", "content");
    manager.ok("spaces", "allow", space, "--role", "institute/professor");
    Path copy = copyOf(nurse, at("a"));
    String id = nurse.client().files().find(at("a")).id();

    assertThat(researcher.ok("spaces", "list").text()).doesNotContain(space);
    for (String outsider : List.of("researcher", "admin")) {
      for (String route : List.of("keys", "changes", "entries/" + spaceId + "/children")) {
        assertThat(route(outsider, route).get().status()).as(route).isEqualTo(404);
      }
      var lookup = new EntryLookup(List.of(id), List.of());
      assertThat(route(outsider, "lookups").post(lookup).status()).isEqualTo(404);
    }
    assertThat(header("researcher", id).status()).isEqualTo(404);
    assertThat(header("professor", id).status()).isEqualTo(200);
    researcher.fails(3, "decrypt", copy);
    assertThat(institute.as("professor").ok("decrypt", copy).text()).isEqualTo("content");
  }

  @Test
  void takingThePartnerOffHoldsAtTheOriginThoughItsGatewayHasNotHeard() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("a", "content");
    Path copy = copyOf(researcher, abroad("a"));
    String id = nurse.client().files().find(at("a")).id();

    try (Liar liar = hospital.wiretap().admitLiar()) {
      AtomicReference<byte[]> view = new AtomicReference<>();
      liar.change(
          "/federation/board", truth -> view.updateAndGet(old -> old == null ? truth : old));
      assertThat(researcher.ok("decrypt", copy).text()).isEqualTo("content");
      onlyDeny(RESEARCHERS);

      assertThat(researcher.fails(3, "decrypt", copy)).contains("not shared with your");
      for (String route : List.of("keys", "changes", "entries/" + spaceId + "/children")) {
        Call.Answer answer = route("researcher", route).get();
        assertThat(answer.status()).as(route).isEqualTo(404);
        assertThat(answer.body()).contains("The partner hospital answered");
      }
      assertThat(header("researcher", id).status()).isEqualTo(404);
    }
  }

  @Test
  void takingOneRoleOffHoldsAtThePartnersGatewayBeforeAnyHeaderIsWritten() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("a", "content");
    Path copy = copyOf(researcher, abroad("a"));

    onlyAllow("institute/professor");
    onlyDeny(RESEARCHERS);

    assertThat(researcher.fails(3, "decrypt", copy)).contains("reads this file's space today");
    assertThat(read(institute.as("professor"), abroad("a"))).isEqualTo("content");
  }

  @Test
  void itsWritersNeedNotBeSendersAndFilesNeedNotFlowBack() throws IOException {
    Partners partners = hospital.admin().client().partners();
    Shell editor = hospital.as(hospital.hire("locum"));
    manager.ok("spaces", "allow", space, "--user", editor.profile(), "--edit");
    try {
      partners.chooseSenders("institute", new RoleChoice(false, List.of("head-of-surgery")));
      partners.expose("institute", RoleChoice.NONE);
      manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
      editor.ok("put", local("content"), "--as", at("a"));

      assertThat(read(researcher, abroad("a"))).isEqualTo("content");
    } finally {
      partners.chooseSenders("institute", RoleChoice.ALL);
      partners.expose("institute", RoleChoice.ALL);
      institute.as("dean").ok("spaces", "list");
    }
  }

  @Test
  void bothTrailsNameTheSpaceAndTheFileById() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("a", "content");
    String file = "/" + spaceId + "/" + nurse.client().files().find(at("a")).id();
    Instant start = Instant.now();
    read(researcher, abroad("a"));

    String origin = "//" + hospitalId();
    assertThat(trail(institute, start))
        .containsSubsequence("space-opened " + origin + "/" + spaceId, "open " + origin + file);
    assertThat(trail(hospital, start))
        .containsSubsequence("translation /" + spaceId, "translation " + file);
  }

  @Test
  void anAnswerBeyondItsBoundsIsNotPassedOn() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    try (Liar liar = hospital.wiretap().admitLiar()) {
      Bytes tooLong = Bytes.random(Entry.MAX_LENGTH + 1);
      var entry = new ListedEntry(tooLong, 1, 0, "x", Instant.now(), false, null, false);
      liar.answer("/changes", new ChangeFeed("feed", List.of(entry), 1, false));
      liar.answer("/keys", new SealedSpaceKeys(SpaceRight.MANAGE, tooLong, tooLong));

      assertThat(route("researcher", "changes").get().status()).isEqualTo(422);
      assertThat(route("researcher", "keys").get().as(SealedSpaceKeys.class))
          .isEqualTo(new SealedSpaceKeys(SpaceRight.READ, tooLong, null));
    }
  }

  @Test
  void aPartnerThatIsDownIsNamedInTheList() throws IOException {
    hospital.wiretap().cutOff(true);
    try {
      VisibleSpaces seen =
          institute.call("researcher", "/gateway/spaces").get().as(VisibleSpaces.class);
      assertThat(seen.unreachable()).containsExactly("hospital");
    } finally {
      hospital.wiretap().cutOff(false);
      // Its gateway then knows that the hospital is up again.
      route("researcher", "changes").get();
    }
  }

  private Call route(String account, String route) throws IOException {
    institute.as(account);
    return institute.call(
        account, "/gateway/spaces/%s/%s?origin=%s".formatted(spaceId, route, hospitalId()));
  }

  private Call.Answer header(String account, String fileId) throws IOException {
    institute.as(account);
    String path = "/gateway/files/%s/versions/1/header?origin=%s";
    return institute.call(account, path.formatted(fileId, hospitalId())).get();
  }
}
