package org.roleseal.ear.console;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.audit.Activity;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;

/** A surgeon's tab at the hospital, and a folder for each test. */
abstract class InABrowser {
  static final int CHUNK = 64 << 10;

  static Partnership world;
  private static Browser browser;
  static FilesTab surgeon;
  static Tab tab;

  final String folder = Staff.unique("trial");
  @TempDir Path disk;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    world = Partnership.shared();
    tab = browser.signIn(Organisation.HOSPITAL, world.hospital.url(), "surgeon");
    surgeon = new FilesTab(tab);
  }

  @AfterEach
  void closeDialogs() {
    tab.page().keyboard().press("Escape");
  }

  @AfterAll
  static void stop() {
    try (Browser _ = browser;
        FilesTab _ = surgeon) {
      // Closing the tab fails if any test made the page misbehave.
    }
  }

  /** Someone else at the hospital, in a profile of their own. */
  static Tab tabOf(String account) {
    return browser.signIn(Organisation.HOSPITAL, world.hospital.url(), account);
  }

  static Tab tabAtTheInstitute(String account) {
    return browser.signIn(Organisation.INSTITUTE, world.institute.url(), account);
  }

  /** How many refusals the hospital's gateway has recorded. */
  static long refusals() {
    Activity activity =
        world.hospital.call("auditor", "/gateway/audit/activity").get().as(Activity.class);
    return activity.days().stream().mapToLong(Activity.ActivityDay::refusals).sum();
  }

  static void look(String name) {
    look(tab, name);
  }

  static void look(Tab at, String name) {
    at.assertAccessible();
    at.screenshot(name);
    at.assertFitsAPhone();
  }
}
