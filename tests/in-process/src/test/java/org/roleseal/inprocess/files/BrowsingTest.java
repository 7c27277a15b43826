package org.roleseal.inprocess.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.put;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** Listing one folder, and searching names, here and at a partner. */
class BrowsingTest {
  private static final String TOP = Scratch.uniqueName("browsing");

  private static Partnership world;

  @BeforeAll
  static void fill() throws IOException {
    world = Partnership.shared();
    // The gateway knows the roles of those who have a device.
    List.of("nurse", "finance").forEach(world.hospital::as);
    Roleseal director = world.hospital.as("director").client();
    Roleseal dean = world.institute.as("dean").client();
    // More than the scan reads at once, so that it has to jump.
    for (int i = 0; i < 17; i++) {
      put(director, TOP + "/a/" + i, new byte[0], "nurse");
    }
    for (String name : List.of("a.txt", "a0", "b/deep/ΟΔΟΣ 100%_.txt", "z")) {
      put(director, TOP + "/" + name, new byte[0], "nurse");
    }
    put(director, TOP + "/secret/pay", new byte[0], "finance");
    for (String name : List.of("a/theirs", "c/theirs", "theirs")) {
      put(dean, TOP + "/" + name, new byte[0], "dean", "hospital/nurse");
    }
  }

  @Test
  void aFolderHasItsOwnFilesAndEachSubfolderOnce() {
    FolderPage page = folder("nurse", TOP, "");

    assertThat(page.folders()).containsExactly(TOP + "/a", TOP + "/b", TOP + "/c");
    assertThat(names(page.items())).containsExactly("a.txt", "a0", "theirs", "z");
    assertThat(page.next()).isNull();
    assertThat(folder("nurse", TOP + "/a", "").items()).hasSize(18);
    assertThat(folder("nurse", "", "").folders()).containsOnlyOnce(TOP);
  }

  @Test
  void aFolderShowsOnlyToThoseWhoSeeAFileInIt() {
    assertThat(folder("finance", TOP, "").folders()).containsExactly(TOP + "/secret");
    assertThat(folder("nurse", TOP + "/secret", "").items()).isEmpty();
  }

  @Test
  void aPageThatEndedInAFolderGoesOnAfterAllOfIt() {
    Bytes cursor = new Encoder().text(TOP + "/a/0").text(Ids.random()).text("1").finish();
    FolderPage page =
        folder(
            "nurse",
            TOP,
            "&after=" + Base64.getUrlEncoder().withoutPadding().encodeToString(cursor.toArray()));

    assertThat(page.folders()).containsExactly(TOP + "/b", TOP + "/c");
    assertThat(names(page.items())).containsExactly("a0", "theirs", "z");
  }

  @Test
  void aSearchTakesItsTextLiterallyInAnyCase() {
    for (String text : List.of("οδοσ 1", "ΔΟΣ", "100%_", "%")) {
      assertThat(search("nurse", text, false)).as(text).containsExactly("b/deep/ΟΔΟΣ 100%_.txt");
    }
    assertThat(search("nurse", "a_txt", false)).isEmpty();
    assertThat(search("nurse", "a\0'", false)).isEmpty();
    assertThat(search("nurse", "secret/pay", false)).isEmpty();
    assertThat(search("finance", "secret/pay", false)).containsExactly("secret/pay");
  }

  @Test
  void partnersHearOfASearchOnlyOnRequest() {
    String text = TOP + "/THEIRS";
    assertThat(search("nurse", text, false)).isEmpty();
    assertThat(new Haystack(world.institute.wiretap().heard()).contains(text.getBytes(UTF_8)))
        .isFalse();

    assertThat(search("nurse", text, true)).containsExactly("theirs");
    assertThat(new Haystack(world.institute.wiretap().heard()).contains(text.getBytes(UTF_8)))
        .isTrue();
  }

  @Test
  void aRenamedFileIsFoundByItsNewNameAlone() throws IOException {
    Shell director = world.hospital.as("director");
    put(director.client(), TOP + "/b/before", new byte[0], "nurse");
    director.ok("mv", TOP + "/b/before", TOP + "/b/after");

    assertThat(search("nurse", "b/before", false)).isEmpty();
    assertThat(search("nurse", "b/after", false)).containsExactly("b/after");
  }

  @Test
  void oneWithManyRolesInReachSeesJustThoseFilesHoweverThinlyTheyLie() throws IOException {
    Roleseal admin = world.hospital.as("admin").client();
    Roleseal director = world.hospital.as("director").client();
    Roleseal finance = world.hospital.as("finance").client();
    String wide = Scratch.uniqueName("wide");
    admin.roles().change(withJuniors(wide, 40));
    List<String> expected = new ArrayList<>();
    // Every other name is in sight, then none for longer than the scan reads at once.
    for (int i = 10; i < 50; i++) {
      boolean inSight = i < 28 ? i % 2 == 0 : i == 48;
      put(director, wide + "/" + i, new byte[0], inSight ? wide + "-" + (i - 10) : "nurse");
      if (inSight) {
        expected.add(wide + "/" + i);
      }
    }
    expected.add(put(finance, wide + "/own", new byte[0], "nurse").name());

    admin.members().grant("finance", wide, null);
    try {
      assertThat(folder("finance", wide, "").items()).map(FileInfo::name).isEqualTo(expected);
      assertThat(finance.files().list(wide).files()).map(FileInfo::name).isEqualTo(expected);
      assertThat(finance.files().get(wide + "/48")).isEmpty();
      assertThat(versionsStatus(wide + "/48")).isEqualTo(200);
      assertThat(versionsStatus(wide + "/own")).isEqualTo(200);
      assertThat(versionsStatus(wide + "/49")).isEqualTo(404);
    } finally {
      admin.members().revoke("finance", wide);
    }
  }

  @Test
  void badInputIsRefused() {
    for (String query :
        List.of(
            "folder?path=a/../b",
            "folder?after=x",
            "search",
            "search?text=+",
            "search?text=" + "x".repeat(257))) {
      assertThat(world.hospital.call("nurse", "/gateway/files/" + query).get().status())
          .as(query)
          .isEqualTo(400);
    }
  }

  private static HierarchyChange withJuniors(String top, int count) {
    List<HierarchyChange.Edit> edits = new ArrayList<>();
    edits.add(new HierarchyChange.Edit(HierarchyChange.Action.ADD, top, null));
    for (int i = 0; i < count; i++) {
      edits.add(new HierarchyChange.Edit(HierarchyChange.Action.ADD, top + "-" + i, null));
      edits.add(new HierarchyChange.Edit(HierarchyChange.Action.LINK, top + "-" + i, top));
    }
    return new HierarchyChange(edits);
  }

  private static int versionsStatus(String name) {
    return world.hospital.call("finance", "/gateway/files/versions?name=" + name).get().status();
  }

  private static FolderPage folder(String account, String path, String more) {
    return world
        .hospital
        .call(account, "/gateway/files/folder?path=" + path + more)
        .get()
        .as(FolderPage.class);
  }

  private static List<String> search(String account, String text, boolean partners) {
    String query = "?text=" + URLEncoder.encode(text, UTF_8) + "&partners=" + partners;
    return names(
        world
            .hospital
            .call(account, "/gateway/files/search" + query)
            .get()
            .as(FilePage.class)
            .items());
  }

  private static List<String> names(List<FileInfo> files) {
    return files.stream()
        .map(FileInfo::name)
        .filter(name -> name.startsWith(TOP))
        .map(name -> name.substring(TOP.length() + 1))
        .toList();
  }
}
