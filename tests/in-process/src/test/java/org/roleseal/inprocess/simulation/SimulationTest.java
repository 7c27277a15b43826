package org.roleseal.inprocess.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/**
 * No acknowledged revocation is undone and nothing acknowledged is lost, whatever becomes of the
 * deliveries, but for what the manual says a restore loses.
 */
@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class SimulationTest {
  private static final String SEED = "roleseal.seed";
  private static final int MOST_FAILURES = 20;
  private static final Logger SERVERS = Logger.getLogger("org.roleseal.ejb");

  private static World world;

  @BeforeAll
  static void start() throws IOException, SQLException {
    world = new World();
    // Each lost delivery would be a warning.
    SERVERS.setLevel(Level.SEVERE);
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    SERVERS.setLevel(null);
    world.close();
  }

  @Test
  @DisabledIfSystemProperty(named = SEED, matches = ".+")
  void promisesHoldUnderAHundredSeeds() {
    runSeeds(100);
  }

  @Test
  @Tag("long")
  @DisabledIfSystemProperty(named = SEED, matches = ".+")
  void andUnderTenThousand() {
    runSeeds(10_000);
  }

  @Test
  void aSeedReplaysWhateverRanInBetween() {
    long seed = Long.getLong(SEED, 9);
    List<String> first = Simulation.run(world, seed);

    assertThat(Simulation.run(world, seed + 1)).isNotEqualTo(first);
    assertThat(Simulation.run(world, seed)).isEqualTo(first);
  }

  private static void runSeeds(int count) {
    Set<String> happened = new HashSet<>();
    // A long run goes on after a failure, so that it need not be repeated for each.
    List<AssertionError> failures = new ArrayList<>();
    for (long seed = 1; seed <= count && failures.size() < MOST_FAILURES; seed++) {
      try {
        Simulation.run(world, seed).forEach(line -> happened.add(line.strip()));
      } catch (AssertionError e) {
        System.err.println(e.getMessage());
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      throw failures.getFirst();
    }
    assertThat(happened)
        .contains("call DROPPED", "call ANSWER_DROPPED", "call REPEATED", "call DELAYED")
        .contains("late call TAKEN", "late call REFUSED")
        .contains("put back the authority", "put back the gateway", "the writer gets file-1")
        .contains(
            "deny the role in the space",
            "allow the role in the space",
            "the writer gets /trial/file-1")
        .contains("ann (REVOKED) decrypts rota", "dean (REVOKED) gets rota");
  }
}
