package org.roleseal.ear.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.ear.fixture.Staff;

/** One space, which both people have mounted, with a new folder in it for each test. */
abstract class OnTwoMounts extends OnADrive {
  static String space;
  static Mounted ours;
  static Mounted theirs;

  String folder;

  @BeforeAll
  static void mountBoth() throws IOException {
    Mounted.assumeFuse();
    space = newSpace();
    ours = new Mounted(archive.signIn(MANAGER));
    theirs = new Mounted(archive.signIn(COLLEAGUE));
    ours.mount();
    theirs.mount();
  }

  @AfterAll
  static void killBoth() {
    try (Mounted _ = ours;
        Mounted _ = theirs) {
      ours = null;
      theirs = null;
    }
  }

  @BeforeEach
  void makeFolder() throws IOException {
    folder = space + "/" + Staff.unique("folder");
    server.entries().mkdir(folder);
    awaitOnBoth(folder);
  }

  static void awaitOnBoth(String name) {
    soon(() -> assertThat(ours.at(name)).exists());
    soon(() -> assertThat(theirs.at(name)).exists());
  }

  /** Unmounting also sends the temporary files that a drive holds back. */
  static void storeAllOfOurs() throws IOException {
    ours.person.ok("unmount", ours.point);
    ours.mount();
  }
}
