package org.roleseal.ejb.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileIndex;
import org.roleseal.persistence.gateway.FileRecords;

/** Listings on the real tables, against the same files filtered and sorted in memory. */
class FileIndexTest {
  private static final int FILES = 240;
  private static final int ROLES = 12;
  private static final int PAGE = 7;

  private final TestGateway gateway = new TestGateway();
  private final OrganisationId home = gateway.home.epoch().organisation();
  private final EntityManager entities = gateway.beans.get(EntityManager.class);
  private final Random random = new Random(1);
  private final List<FileEntity> all = new ArrayList<>();
  private FileIndex index;

  @BeforeEach
  void storeAndChangeFiles() {
    gateway.beans.real(FileRecords.class);
    index = gateway.beans.real(FileIndex.class);
    for (int i = 0; i < FILES; i++) {
      // Two owners have each name.
      var file = new FileEntity(Ids.random(), i % 2 == 0 ? "ann" : "bob", name(i / 2));
      store(file);
      all.add(file);
    }
    store(FileEntity.inSpace(Ids.random(), Ids.random()));
    entities.flush();
    for (int i = 0; i < FILES; i++) {
      change(all.get(i), i);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, ROLES, 3_000})
  void pagesHoldEveryFileInSightOnceAndInOrder(int reach) {
    // The largest reach has few of the files' roles, so that trying the next names finds little.
    long first = reach > ROLES ? ROLES : 1;
    Set<RoleId> roles =
        LongStream.range(first, first + reach).mapToObj(RoleId::new).collect(Collectors.toSet());
    for (String owner : new String[] {null, "ann"}) {
      var sight = new FileFilter.Sight(home, roles, owner);
      check(new FileFilter(sight, null, null, null, null, null), _ -> true);
      check(new FileFilter(sight, "b/", null, null, null, null), name -> name.startsWith("b/"));
      check(new FileFilter(sight, null, null, null, null, "Ä1"), name -> name.contains("ä1"));
    }
  }

  private void check(FileFilter filter, Predicate<String> named) {
    FileFilter.Sight sight = filter.sight();
    List<FileEntity> expected =
        all.stream()
            .filter(file -> !file.isBinned() && named.test(file.name()))
            .filter(
                file ->
                    file.ownerId().equals(sight.ownerId())
                        || !Collections.disjoint(file.policy().rolesIn(home), sight.roles()))
            .sorted(Comparator.comparing(FileEntity::position))
            .toList();
    List<FileEntity> listed = new ArrayList<>(index.search(filter, PAGE));
    for (int full = PAGE; listed.size() == full; full += PAGE) {
      listed.addAll(index.search(filter.from(listed.getLast().position()), PAGE));
    }
    assertThat(listed).isNotEmpty().isEqualTo(expected);
  }

  private void change(FileEntity file, int number) {
    switch (number % 9) {
      case 0 -> file.rename(name(FILES + number));
      case 1 -> file.moveToBin(Duration.ofDays(1), Instant.now());
      case 2 -> {
        file.moveToBin(Duration.ofDays(1), Instant.now());
        entities.flush();
        file.restore(null);
      }
      case 3 -> seal(file);
      default -> {}
    }
  }

  private void store(FileEntity file) {
    seal(file);
    entities.persist(file);
  }

  private void seal(FileEntity file) {
    Set<RoleId> roles =
        random.longs(3, 1, ROLES + 1).mapToObj(RoleId::new).collect(Collectors.toSet());
    file.advance(Ids.random(), 32, new Policy(Map.of(home, roles)), null, Instant.now());
  }

  private static String name(int number) {
    return "abc".charAt(number % 3) + "/ä" + number;
  }
}
