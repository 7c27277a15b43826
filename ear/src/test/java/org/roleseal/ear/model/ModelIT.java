package org.roleseal.ear.model;

import org.junit.jupiter.api.AfterEach;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.model.ModelChecks;
import org.roleseal.launcher.Server;

/** The same steps as {@code ModelTest}, which holds the organisation in process to the real one. */
@SecondLane
class ModelIT extends ModelChecks {
  private final Server server = Organisation.CLINIC.startServer();

  @AfterEach
  void stop() {
    server.stop();
  }

  @Override
  protected Clients clients() {
    return new Site(Organisation.CLINIC, server.url());
  }
}
