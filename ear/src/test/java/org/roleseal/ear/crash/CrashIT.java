package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.client.RolesealException;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Postgres;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/**
 * Two partners, one on H2 and one on PostgreSQL, are killed at random moments while files, grants,
 * edges and their agreement change. A round kills each once.
 */
@SecondLane
@OwnStorage
class CrashIT {
  private static final int LONGEST_RUN_MILLIS = 1500;
  private static final int MOST_STEPS = 500;

  private final AtomicInteger acknowledged = new AtomicInteger();
  private List<Server> servers;
  private List<Victim> victims;
  private List<Work> work;

  @BeforeEach
  void start() throws IOException {
    ServerOptions onPostgres = Organisation.COLLEGE.embeddedOptions();
    for (Side side : Side.values()) {
      onPostgres = onPostgres.withSettings(Postgres.newDatabase(side));
    }
    servers = Organisation.start(Organisation.CLINIC.embeddedOptions(), onPostgres);
    victims =
        List.of(
            new Victim(Organisation.CLINIC, servers.getFirst()),
            new Victim(Organisation.COLLEGE, servers.getLast()));
    work = new ArrayList<>(List.of(new Agreeing(victims.getFirst(), victims.getLast())));
    victims.forEach(victim -> work.addAll(victim.work));
  }

  @AfterEach
  void stop() {
    servers.forEach(Server::kill);
  }

  @Test
  void twoKillsLoseNothingThatWasAcknowledged() throws Exception {
    play(1);
  }

  @Test
  @Tag("long")
  void norDoAHundred() throws Exception {
    play(50);
  }

  private void play(int rounds) throws Exception {
    for (int round = 0; round < rounds; round++) {
      workUntilKilled();
      servers.forEach(server -> server.start(Lifetime.ATTACHED));
      servers.forEach(Server::awaitReady);
      for (Work one : work.reversed()) {
        one.check();
      }
      for (Victim victim : victims) {
        victim.checkAudit();
      }
    }
    for (Victim victim : victims) {
      victim.uploading.checkAll();
    }
    System.out.printf("%d kills, %d acknowledged changes%n", 2 * rounds, acknowledged.get());
  }

  private void workUntilKilled() throws Exception {
    var begun = new CountDownLatch(work.size());
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      List<Future<Void>> running =
          work.stream().map(one -> threads.submit(() -> repeat(one, begun))).toList();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> begun.getCount() == 0 || running.stream().anyMatch(Future::isDone));
      boolean allAtWork = running.stream().noneMatch(Future::isDone);
      threads.invokeAll(servers.stream().map(CrashIT::killSoon).toList());
      for (Future<Void> thread : running) {
        thread.get();
      }
      assertThat(allAtWork).as("all work goes on until the kill").isTrue();
    }
  }

  private Void repeat(Work one, CountDownLatch begun) throws IOException {
    try {
      for (int step = 0; step < MOST_STEPS; step++) {
        one.step();
        acknowledged.incrementAndGet();
        if (step == 0) {
          begun.countDown();
        }
      }
    } catch (RolesealException.Unreachable _) {
      // The server is dead.
    }
    return null;
  }

  private static Callable<Void> killSoon(Server server) {
    return () -> {
      Thread.sleep(ThreadLocalRandom.current().nextInt(LONGEST_RUN_MILLIS));
      server.kill();
      return null;
    };
  }
}
