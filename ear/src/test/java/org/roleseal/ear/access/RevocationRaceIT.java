package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.api.wire.people.UserRevocation;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.Call;

/**
 * Several threads repeat one open while its right is taken away, and another has the reader's state
 * delivered anew. Each round begins with opens that succeed, so whatever a server caches is warm.
 */
class RevocationRaceIT {
  private static final int THREADS = 4;
  private static final int ROUNDS = Integer.getInteger("race.rounds", 3);
  private static final int OPENS_EACH_SIDE_OF_IT = 12;
  private static final int MOST_OPENS = 20_000;

  /** An organisation, with the account that reads there. */
  private record Place(
      String name, Function<String, Insider> signIn, Insider admin, String account) {
    @Override
    public String toString() {
      return name;
    }

    String addRole() {
      String role = Staff.unique("race");
      admin.ok(edit(HierarchyChange.Action.ADD, role, null));
      return role;
    }

    void grant(String role) {
      admin.ok(Ask.of("POST /authority/members").with(new GrantRequest(account, role, null)));
    }
  }

  private static Place hospital;
  private static Place institute;

  @BeforeAll
  static void signIn() {
    hospital =
        new Place(
            "two zones", Insider::atHospital, Insider.atHospital("admin"), "medical-director");
    institute =
        new Place("one server", Insider::atPartner, Insider.atPartner("admin"), "professor");
  }

  static List<Place> places() {
    return List.of(hospital, institute);
  }

  @ParameterizedTest
  @MethodSource("places")
  void aRoleOrAUser(Place place) throws Exception {
    String role = place.addRole();
    place.grant(role);
    Insider user = place.signIn().apply(place.account());
    RoleStanza file = place.admin().seal(role);
    for (int round = 0; round < ROUNDS; round++) {
      race(
          place,
          user,
          file,
          Ask.of("DELETE /authority/members?user=" + user.name + "&role=" + role));
      place.grant(role);
      race(
          place,
          user,
          file,
          Ask.of("POST /authority/users/revocations").with(new UserRevocation(user.name)));
      place.grant(role);
    }
  }

  @ParameterizedTest
  @MethodSource("places")
  void aDevice(Place place) throws Exception {
    String role = place.addRole();
    place.grant(role);
    RoleStanza file = place.admin().seal(role);
    for (int round = 0; round < ROUNDS; round++) {
      Insider user = place.signIn().apply(place.account());
      race(
          place,
          user,
          file,
          Ask.of("POST /authority/devices/revocations")
              .with(new DeviceRevocation(user.keys().deviceId())));
    }
  }

  @ParameterizedTest
  @MethodSource("places")
  void anEdgeOrAFile(Place place) throws Exception {
    String senior = place.addRole();
    String junior = place.addRole();
    place.grant(senior);
    Insider user = place.signIn().apply(place.account());
    for (int round = 0; round < ROUNDS; round++) {
      // Sealed before the edge is there, so that it opens through a refresh.
      RoleStanza file = place.admin().seal(junior);
      place.admin().ok(edit(HierarchyChange.Action.LINK, junior, senior));
      RoleStanza recalled = place.admin().seal(junior);
      race(place, user, recalled, recall(recalled));
      race(place, user, file, edit(HierarchyChange.Action.UNLINK, junior, senior));
    }
  }

  @Test
  void aPartnersFileOrTheAgreement() throws Exception {
    String role = institute.addRole();
    institute.grant(role);
    Insider user = institute.signIn().apply(institute.account());
    for (int round = 0; round < ROUNDS; round++) {
      RoleStanza recalled = hospital.admin().seal("nurse", "institute/" + role);
      race(hospital, user, recalled, recall(recalled));
      try {
        race(
            hospital,
            user,
            hospital.admin().seal("nurse", "institute/" + role),
            Ask.of("DELETE /authority/partners?partner=institute"));
      } finally {
        SplitSite.shared().agree();
      }
    }
  }

  private static void race(Place place, Insider user, RoleStanza file, Ask revocation)
      throws Exception {
    Insider.Reader reader = user.reader();
    assertThat(reader.fileKey(file)).isPresent();
    var race = new Race(user, reader.open(file.body()));
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      List<Future<?>> running = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        running.add(threads.submit(race::open));
      }
      running.add(threads.submit(race::disturb));
      try {
        await()
            .pollInterval(Duration.ofMillis(10))
            .atMost(Duration.ofMinutes(1))
            .until(() -> race.opened.get() >= OPENS_EACH_SIDE_OF_IT);
        place.admin().ok(revocation);
      } finally {
        race.acknowledged = true;
      }
      for (Future<?> thread : running) {
        thread.get();
      }
    }
    assertThat(race.late)
        .as("%s", revocation)
        .hasSizeGreaterThanOrEqualTo(OPENS_EACH_SIDE_OF_IT)
        .containsOnly(403);
  }

  private static Ask recall(RoleStanza file) {
    return Ask.of("POST /gateway/recalls").with(new RecallRequest(file.body()));
  }

  private static Ask edit(HierarchyChange.Action action, String role, String value) {
    return Ask.of("POST /authority/roles/changes")
        .with(new HierarchyChange(List.of(new HierarchyChange.Edit(action, role, value))));
  }

  private static final class Race {
    final AtomicInteger opened = new AtomicInteger();

    /** The status of each open that began after the acknowledgement. */
    final Queue<Integer> late = new ConcurrentLinkedQueue<>();

    volatile boolean acknowledged;

    private final Insider user;
    private final Ask open;

    Race(Insider user, Ask open) {
      this.user = user;
      this.open = open;
    }

    void open() {
      for (int i = 0; i < MOST_OPENS && late.size() < OPENS_EACH_SIDE_OF_IT; i++) {
        boolean isLate = acknowledged;
        int status = status(user.send(open));
        if (isLate) {
          late.add(status);
        } else if (status == 200) {
          opened.incrementAndGet();
        }
      }
    }

    /** Has the reader's own state sent to the gateway again and again, racing the revocation's. */
    void disturb() {
      Ask again = user.enrolment(user.identity);
      for (int i = 0; i < MOST_OPENS && !acknowledged; i++) {
        assertThat(user.send(again).status()).isIn(200, 403, 409);
      }
    }

    private static int status(Call.Answer answer) {
      return answer.status() != 200
          ? answer.status()
          : Optional.ofNullable(answer.as(OpenResponse.class).results().getFirst().refusal())
              .map(Problem::status)
              .orElse(200);
    }
  }
}
