package org.roleseal.inprocess.administration;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.fixture.Shell;

/** The shared hospital's administrator, with roles and people for each test. */
abstract class WithACrew {
  Crew crew;
  Shell admin;

  @BeforeEach
  void hire() throws IOException {
    crew = new Crew();
    admin = crew.admin;
  }

  @AfterEach
  void dismiss() throws IOException {
    crew.close();
  }
}
