package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.ear.fixture.Tab;

/** The hierarchy in the console. */
class RolesPageIT extends AsAnAdministrator {
  private static final String LONG_NAME =
      "Consultant in paediatric cardiothoracic anaesthesia, Westmorland wing";

  @Test
  void retiringARoleWithNoSeniorCountsTheFilesThatItStrands() throws IOException {
    String role = crew.role("top");
    crew.store(crew.login(crew.holder(role)), role);

    select(role).button("Retire").click();
    tab.sees("1 stored file will open for no role");
    tab.sees("Change its seniors");
    assertThat(tab.dialog()).not().containsText("Its seniors keep");
    tab.assertAccessible();
    tab.screenshot("stranded");
    tab.confirm("Retire role");
    tab.sees("No role reads its files");
  }

  @Test
  void aPreviewThatHasGoneStaleIsShownAgainAndNotApplied() throws IOException {
    String senior = crew.role("senior");
    String junior = crew.role("junior");
    select(junior).button("Change its seniors").click();
    tab.pick("Seniors", senior);
    tab.sees("0 people will gain access");
    String newcomer = crew.holder(senior);

    tab.button("Change seniors").click();
    tab.sees("Nothing was changed");
    assertThat(tab.row(newcomer)).containsText(junior);
    assertThat(info(junior).seniors()).isEmpty();
    tab.confirm("Change seniors");
    assertThat(info(junior).seniors()).containsExactly(senior);
  }

  @Test
  void aPanelTellsItsRolesHoldersFromItsOtherReaders() throws IOException {
    String senior = crew.role("senior");
    String junior = crew.role("junior", senior);
    String chief = crew.holder(senior);
    String holder = crew.holder(junior);

    Locator holders = select(junior).field("Who holds it");
    assertThat(holders).containsText(holder);
    assertThat(holders).not().containsText(chief);
  }

  @Test
  void editIsAtHandOnceARoleIsChosenInALongTable() {
    listManyRoles();
    visit("roles?view=table").page().setViewportSize(360, 740);

    tab.button("unit-188").press("Enter");
    assertThat(tab.button("Edit")).isInViewport();
    tab.page().keyboard().press("Tab");
    assertThat(tab.button("Edit")).isFocused();
    tab.screenshot("role-on-a-phone");
    tab.button("Back to its row").click();
    assertThat(tab.button("unit-188")).isFocused();
  }

  @Test
  void aBoxSaysThatItIsJuniorsThatAreLeftOut() {
    listManyRoles();
    visit("roles");
    assertThat(admin.box(LONG_NAME)).containsText("90 juniors not shown");
  }

  @Test
  void aBoxHoldsItsWholeName() {
    listManyRoles();
    visit("roles");
    Object cut =
        admin
            .box(LONG_NAME)
            .evaluate(
                """
                box => [box, ...box.querySelectorAll('button, button *')].some(part =>
                  part.scrollWidth > part.clientWidth + 8 || part.scrollHeight > part.clientHeight + 8)
                """);
    tab.screenshot("long-name");
    assertThat(cut).isEqualTo(false);
  }

  /** A role cannot be deleted, so these are only listed, and the shared server is spared them. */
  private static void listManyRoles() {
    List<RoleInfo> roles = new ArrayList<>();
    roles.add(new RoleInfo("top", LONG_NAME, "", List.of(), false));
    IntStream.range(100, 200)
        .forEach(n -> roles.add(new RoleInfo("" + n, "unit-" + n, "", List.of(LONG_NAME), false)));
    var answer =
        new Route.FulfillOptions()
            .setContentType("application/json")
            .setBodyBytes(Json.write(new Page<>(roles, null)));
    tab.page().route("**/authority/roles", route -> route.fulfill(answer));
  }

  private Tab select(String role) throws IOException {
    return visit("roles?role=" + info(role).id());
  }

  private RoleInfo info(String role) throws IOException {
    return crew.admin.client().roles().list().stream()
        .filter(one -> one.name().equals(role))
        .findAny()
        .orElseThrow();
  }
}
