package org.roleseal.inprocess.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.api.people.Explanation;
import org.roleseal.client.History;

/** Holds the history of access to what opens really gave, after each of a seed's steps. */
class RandomHistoryTest {
  private static final int STEPS = 36;

  /**
   * What opened of one file at one time: the versions for each person here, and any for the
   * partner's reader.
   */
  private record Observed(
      Instant time, TrackedFile file, Map<String, Set<Long>> here, boolean atPartner) {}

  @Test
  void theHistoryTellsWhatOpensGave() throws IOException, SQLException {
    play(Long.getLong("roleseal.seed", 1));
  }

  @Test
  @Tag("long")
  void itDoesSoUnderManySeeds() throws IOException, SQLException {
    for (long seed = 2; seed <= 20; seed++) {
      play(seed);
    }
  }

  private static void play(long seed) throws IOException, SQLException {
    try (World world = new World()) {
      var steps = new RandomSteps(world, seed);
      List<Observed> observed = new ArrayList<>();
      for (int step = 0; step < STEPS; step++) {
        world.pass(Duration.ofSeconds(59));
        // Not each time, so that grants end both before and after the server has cleared them.
        if (step % 3 == 0) {
          world.beat();
        }
        steps.takeNext();
        world.pass(Duration.ofSeconds(1));
        for (TrackedFile file : steps.files) {
          observed.add(observe(world, file));
        }
      }
      world.pass(Duration.ofSeconds(1));
      String story = "seed " + seed + "\n" + String.join("\n", steps.log);
      for (TrackedFile file : steps.files) {
        check(
            world.admin().history(),
            file,
            observed.stream().filter(one -> one.file().equals(file)).toList(),
            story);
      }
      assertThat(observed.stream().map(Observed::here).distinct()).as(story).hasSizeGreaterThan(5);
    }
  }

  private static Observed observe(World world, TrackedFile file) throws IOException {
    file.saveCopies(world.admin());
    Map<String, Set<Long>> here = new TreeMap<>();
    for (String person : List.of("admin", "ann", "bob", "cat")) {
      here.put(person, file.versionsThatOpen(world.as(person)));
    }
    here.values().removeIf(Set::isEmpty);
    return new Observed(
        world.now(), file, here, !file.versionsThatOpen(world.as("researcher")).isEmpty());
  }

  private static void check(
      History history, TrackedFile file, List<Observed> observed, String story) throws IOException {
    AccessReport report = history.report(file.latest.id(), null, null);
    assertThat(report.unknown()).isEmpty();
    for (Observed then : observed) {
      String where = file.latest.name() + " at " + then.time() + " under " + story;
      Map<String, Set<Long>> told = new TreeMap<>();
      history
          .readers(file.latest.id(), then.time())
          .forEach(reader -> told.put(reader.user(), versionsOf(reader)));
      assertThat(told).as("%s", where).isEqualTo(then.here());

      List<AccessPeriod> periods =
          report.periods().stream()
              .filter(
                  one ->
                      !one.from().isAfter(then.time())
                          && (one.until() == null || one.until().isAfter(then.time())))
              .toList();
      assertThat(
              periods.stream()
                  .flatMap(one -> Stream.ofNullable(one.user()))
                  .collect(Collectors.toSet()))
          .as("%s", where)
          .isEqualTo(then.here().keySet());
      assertThat(periods.stream().anyMatch(one -> one.basis() == AccessPeriod.Basis.PARTNER))
          .as("%s", where)
          .isEqualTo(then.atPartner());
    }
    // Sharing, renaming and moving open a file too.
    report.opens().stream()
        .filter(reader -> file.opens.containsKey(reader.userId()))
        .forEach(
            reader ->
                assertThat(reader.opens()).isGreaterThanOrEqualTo(file.opens.get(reader.userId())));
    assertThat(report.opens())
        .extracting(ReaderOpens::user)
        .containsAll(observed.stream().flatMap(then -> then.here().keySet().stream()).toList());
  }

  private static Set<Long> versionsOf(Explanation reader) {
    return reader.versions().stream()
        .flatMap(run -> LongStream.rangeClosed(run.first(), run.last()).boxed())
        .collect(Collectors.toSet());
  }
}
