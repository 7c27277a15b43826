package org.roleseal.ear.console;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Crew;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Tab;

/** An administrator's tab at the hospital, with roles and people for each test. */
abstract class AsAnAdministrator {
  private static Browser browser;
  static Tab tab;
  static AdminTab admin;

  Crew crew;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    tab = browser.signIn(Organisation.HOSPITAL, Partnership.shared().hospital.url(), "admin");
    admin = new AdminTab(tab);
  }

  @BeforeEach
  void hire() throws IOException {
    crew = new Crew();
  }

  @AfterEach
  void dismiss() throws IOException {
    tab.page().unrouteAll();
    tab.page().setViewportSize(1280, 800);
    crew.close();
  }

  @AfterAll
  static void stop() {
    try (Browser _ = browser;
        Tab _ = tab) {
      // Closing the tab fails if any test made the page misbehave.
    }
  }

  /** With nothing left of what the tab had loaded or opened. */
  static Tab visit(String place) {
    tab.go("nowhere").page().reload();
    tab.sees("There is no such page");
    return tab.go(place);
  }
}
