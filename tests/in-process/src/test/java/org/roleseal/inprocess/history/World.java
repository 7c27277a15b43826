package org.roleseal.inprocess.history;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.Side;
import org.roleseal.client.Roleseal;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.inprocess.Organisation;

/** A hospital in two zones and its partner, on clocks that move only when told. */
final class World implements AutoCloseable {
  static final List<String> PEOPLE = List.of("ann", "bob", "cat");

  final Organisation hospital = Organisation.inTwoZones("hospital", PEOPLE.toArray(String[]::new));
  final Organisation institute = Organisation.onOneNode("institute", "researcher");
  private final Map<String, Roleseal> clients = new HashMap<>();

  World() throws IOException {
    hospital.start();
    institute.start().addHeldRole("researcher");
    hospital.agreeWith(institute);
    for (String person : List.of("admin", "ann", "bob", "cat")) {
      clients.put(person, hospital.onTheClock(person));
    }
    clients.put("researcher", institute.onTheClock("researcher"));
    hospital.clock().stop();
    institute.clock().stop();
    institute.clock().set(now());
  }

  Roleseal as(String person) {
    return clients.get(person);
  }

  Roleseal admin() {
    return as("admin");
  }

  Instant now() {
    return hospital.clock().instant();
  }

  void pass(Duration span) {
    hospital.clock().advance(span);
    institute.clock().advance(span);
  }

  /** Renews the leases, and clears the grants that have ended. */
  void beat() {
    hospital.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    institute.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }

  @Override
  public void close() throws SQLException, IOException {
    try (institute) {
      hospital.close();
    }
  }
}
