package org.roleseal.ejb.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.wire.Fault;

class OutagesTest {
  /** PostgreSQL's states for a lost connection, a full disk, a standby and the like. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "08006", "57P01", "53100", "53200", "53300", "58030", "25006", "57014", "55P03", "40P01"
      })
  void theDatabasesOwnTroubleIsWorthAnotherTry(String state) {
    assertThat(Outages.of(new SQLException("", state)).flatMap(Fault::of))
        .contains(Fault.UNREACHABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"23505", "42601"})
  void aBrokenConstraintOrStatementIsOurs(String state) {
    assertThat(Outages.of(new SQLException("", state))).isEmpty();
  }
}
