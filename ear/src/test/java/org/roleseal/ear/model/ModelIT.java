package org.roleseal.ear.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.launcher.Server;

/**
 * Random administration, writes and reads on the running EAR, each decided as the reference does.
 */
@SecondLane
class ModelIT {
  private static final long SEED = Long.getLong("roleseal.seed", 1);

  private final Server server = Organisation.CLINIC.startServer();
  private final List<Outcome.Attempt> deck = new ArrayList<>();

  @AfterEach
  void stop() {
    server.stop();
  }

  @Test
  void everyDecisionIsTheReferences() throws IOException {
    assertThat(play(600))
        .containsKeys(
            "unlink DONE", "get DONE", "get NOT_ALLOWED", "decrypt DONE", "decrypt NOT_ALLOWED");
  }

  @Test
  @Tag("long")
  void andSoItIsForTwoThousandSteps() throws IOException {
    assertThat(play(2_000))
        .containsKeys(
            "link INVALID",
            "unlink DONE",
            "retire DONE",
            "rename DONE",
            "grant as manager DONE",
            "grant as manager NOT_ALLOWED",
            "revoke as manager DONE",
            "put INVALID",
            "put NOT_ALLOWED",
            "get DONE",
            "get NOT_ALLOWED",
            "get NOT_FOUND",
            "decrypt DONE",
            "decrypt NOT_ALLOWED");
  }

  /** Returns how often each decision came up. */
  private Map<String, Integer> play(int steps) throws IOException {
    Game game = new Game(new Site(Organisation.CLINIC, server.url()), SEED);
    AdministrativeSteps administration =
        new AdministrativeSteps(game, game.model, game.site.admin());
    FileSteps files = new FileSteps(game, game.model, game.site.admin());
    for (String user : Game.USERS) {
      game.site.as(user);
      administration.addRole();
    }
    files.put();
    deal(administration);
    deal(files);

    for (int step = 0; step < steps; step++) {
      assertThatCode(game.any(deck)::make)
          .as("seed %d, step %d", SEED, step)
          .doesNotThrowAnyException();
    }

    files.checkNoStoredFileChanged();
    System.out.println("Decisions of the model test: " + game.tally);
    return game.tally;
  }

  private void deal(AdministrativeSteps steps) {
    deal(3, steps::addRole);
    deal(8, steps::link);
    deal(7, steps::unlink);
    deal(2, steps::rename);
    deal(1, steps::retire);
    deal(16, steps::grant);
    deal(12, steps::revokeRole);
    deal(1, steps::revokeUser);
    deal(4, steps::addManager);
    deal(2, steps::removeManager);
  }

  private void deal(FileSteps steps) {
    deal(10, steps::put);
    deal(5, steps::encrypt);
    deal(30, steps::get);
    deal(30, steps::decrypt);
    deal(4, steps::list);
    deal(4, steps::explain);
    deal(2, steps::listForRole);
  }

  private void deal(int weight, Outcome.Attempt step) {
    deck.addAll(Collections.nCopies(weight, step));
  }
}
