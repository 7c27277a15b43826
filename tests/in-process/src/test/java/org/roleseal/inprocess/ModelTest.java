package org.roleseal.inprocess;

import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.model.ModelChecks;

/** {@code ModelIT} takes the same steps on real servers. */
class ModelTest extends ModelChecks {
  private Organisation clinic;

  @BeforeEach
  void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", Partnership.medicalStaff()).start();
  }

  @AfterEach
  void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Override
  protected Clients clients() {
    return clinic.clients();
  }
}
