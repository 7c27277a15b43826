package org.roleseal.inprocess.history;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Member;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Sharing;

/**
 * The changes that bear on access, picked by a seed. One that the servers refuse changes nothing.
 */
final class RandomSteps {
  private static final String SPACE = "study";
  private static final String PARTNER = "institute/researcher";
  private static final String GROUP = "ward";

  @FunctionalInterface
  private interface Step {
    void take() throws IOException;
  }

  final List<TrackedFile> files = new ArrayList<>();
  final List<String> log = new ArrayList<>();
  private final World world;
  private final Roleseal admin;
  private final Random random;
  private final List<String> roles = new ArrayList<>(List.of("chief", "surgeon", "nurse", "clerk"));
  private final Map<String, Step> steps = new LinkedHashMap<>();
  private final Deque<String> deck = new ArrayDeque<>();
  private final Deque<Step> comebacks = new ArrayDeque<>();
  private boolean retired;

  RandomSteps(World world, long seed) throws IOException {
    this.world = world;
    admin = world.admin();
    random = new Random(seed);
    setUp();
    addStepsOfRoles();
    addStepsOfPeople();
    addStepsOfFiles();
    addStepsOfTheSpace();
  }

  /** Each kind of step comes once before any comes again. */
  void takeNext() throws IOException {
    if (deck.isEmpty()) {
      List<String> names = new ArrayList<>(steps.keySet());
      Collections.shuffle(names, random);
      deck.addAll(names);
    }
    // Whoever was shut out comes back before long, or little would open.
    if (!comebacks.isEmpty() && random.nextBoolean()) {
      take("come back", comebacks.remove());
    } else {
      String name = deck.remove();
      take(name, steps.get(name));
    }
  }

  private void take(String name, Step step) throws IOException {
    try {
      step.take();
      log.add(world.now() + " " + name);
    } catch (RolesealException.NotAllowed
        | RolesealException.NotFound
        | RolesealException.Invalid
        | RolesealException.Conflict e) {
      log.add(world.now() + " " + name + " was refused: " + e.getMessage());
    }
  }

  private void setUp() throws IOException {
    world.hospital.clients().chain("chief", "surgeon", "nurse");
    admin.roles().add("clerk", List.of("chief"));
    admin.members().grant("ann", "chief", null);
    admin.members().grant("bob", "surgeon", null);
    admin.members().grant("cat", "nurse", null);
    world.hospital.accounts().seat(GROUP, "cat");
    admin.spaces().create(SPACE);
    admin.spaces().allow(SPACE, Grantee.user("ann"), SpaceRight.MANAGE);
    admin.spaces().allow(SPACE, Grantee.role("surgeon"), SpaceRight.EDIT);
    files.add(
        new TrackedFile(
            world.as("ann").files().put("letter", Access.to("nurse", PARTNER), content())));
    files.add(
        new TrackedFile(world.as("bob").files().put("scan", Access.to("surgeon"), content())));
    files.add(new TrackedFile(world.as("ann").files().put("/study/table", content())));
  }

  private void addStepsOfRoles() {
    steps.put("link", () -> admin.roles().link("clerk", roles.get(1 + random.nextInt(2))));
    steps.put(
        "cut",
        () -> {
          int senior = random.nextInt(2);
          admin.roles().unlink(roles.get(senior), roles.get(senior + 1));
          comebacks.add(() -> admin.roles().link(roles.get(senior), roles.get(senior + 1)));
        });
    steps.put(
        "rename a role",
        () -> {
          int which = random.nextInt(3);
          admin.roles().rename(roles.get(which), roles.get(which) + "x");
          roles.set(which, roles.get(which) + "x");
        });
    steps.put(
        "retire",
        () -> {
          admin.members().grant("bob", roles.get(2), null);
          admin.roles().retire(roles.get(1));
          retired = true;
        });
    steps.put(
        "end the agreement",
        () -> {
          if (log.size() > 20) {
            admin.partners().end("institute");
          }
        });
  }

  private void addStepsOfPeople() {
    steps.put("grant", () -> admin.members().grant(person(), role(), null));
    steps.put("grant for a while", () -> admin.members().grant(person(), role(), soon()));
    steps.put("shorten", () -> admin.members().grant("cat", roles.get(2), soon()));
    steps.put(
        "revoke a role",
        () -> {
          Member member =
              pick(
                  admin.members().list(null).stream()
                      .sorted(Comparator.comparing(Member::user).thenComparing(Member::role))
                      .toList());
          comebacks.add(() -> admin.members().grant(member.user(), member.role(), null));
          admin.members().revoke(member.user(), member.role());
        });
    steps.put(
        "revoke a user",
        () -> {
          admin.users().revoke("cat");
          comebacks.add(() -> admin.members().grant("cat", roles.get(2), null));
        });
    steps.put(
        "disable",
        () -> {
          changeDirectory(() -> world.hospital.accounts().disable("bob"));
          comebacks.add(() -> changeDirectory(() -> world.hospital.accounts().enable("bob")));
        });
    steps.put("map the group", () -> admin.groups().map("/" + GROUP, role()));
    steps.put(
        "reseat the group",
        () -> changeDirectory(() -> world.hospital.accounts().seat(GROUP, person())));
    steps.put(
        "take in an emergency",
        () -> {
          String held = role();
          String taken = held.equals(roles.getFirst()) ? "clerk" : roles.getFirst();
          admin.members().grant("cat", held, null);
          admin.emergencies().allow(taken, held, Duration.ofSeconds(150));
          world.as("cat").emergencies().take(taken, "a bleeding");
        });
  }

  private void addStepsOfFiles() {
    steps.put(
        "write",
        () ->
            onAFile(
                (keeper, file) ->
                    file.space() == null
                        ? keeper
                            .files()
                            .put(file.name(), Access.to(role()).until(soon()), content())
                        : keeper.files().put(file.name(), file.version(), content())));
    steps.put(
        "share",
        () ->
            onAFile(
                (keeper, file) ->
                    keeper.own().share(file, Sharing.with(role(), roles.get(2)).withoutExpiry())));
    steps.put(
        "share for a while",
        () ->
            onAFile(
                (keeper, file) -> keeper.own().share(file, Sharing.with("clerk").until(soon()))));
    steps.put(
        "rename a file",
        () -> onAFile((keeper, file) -> keeper.own().rename(file, file.name() + "x")));
    steps.put(
        "recall",
        () ->
            onAFile(
                (keeper, file) -> {
                  keeper.own().recall(file);
                  return file;
                }));
    steps.put(
        "recall as an administrator",
        () -> {
          TrackedFile file = pick(files);
          admin.own().recall(file.latest);
          comebacks.add(() -> admin.own().unrecall(file.latest));
        });
    steps.put(
        "prune",
        () -> {
          TrackedFile longest =
              Collections.max(files, Comparator.comparing(file -> file.latest.version()));
          keeperOf(longest.latest).versions().prune(longest.latest, 1);
        });
    steps.put("hand over", () -> admin.users().handOver("bob", "cat"));
    steps.put(
        "move",
        () ->
            onAFile(
                (keeper, file) ->
                    file.space() == null
                        ? keeper.moves().toSpace(file, "/study/" + file.id())
                        : keeper.moves().toOwn(file, "out-" + log.size(), Access.to(role()))));
  }

  private void addStepsOfTheSpace() {
    steps.put(
        "let a user in",
        () -> admin.spaces().allow(SPACE, Grantee.user("cat"), SpaceRight.READ, soon()));
    steps.put(
        "let the group in",
        () -> admin.spaces().allow(SPACE, Grantee.group("/" + GROUP), SpaceRight.READ));
    steps.put("take a role off", () -> admin.spaces().deny(SPACE, Grantee.role(roles.get(1))));
    steps.put(
        "let the partner in",
        () -> {
          world.as("ann").spaces().allow(SPACE, Grantee.role(PARTNER), SpaceRight.READ);
          comebacks.add(() -> world.as("ann").spaces().deny(SPACE, Grantee.role(PARTNER)));
        });
  }

  @FunctionalInterface
  private interface FileStep {
    FileInfo take(Roleseal keeper, FileInfo file) throws IOException;
  }

  /** Takes the step on the first file for which it is not refused. */
  private void onAFile(FileStep step) throws IOException {
    List<TrackedFile> left = new ArrayList<>(files);
    Collections.shuffle(left, random);
    while (true) {
      TrackedFile file = left.removeLast();
      try {
        file.latest = step.take(keeperOf(file.latest), file.latest);
        return;
      } catch (RolesealException.NotAllowed | RolesealException.Invalid refused) {
        if (left.isEmpty()) {
          throw refused;
        }
      }
    }
  }

  private Roleseal keeperOf(FileInfo file) {
    return world.as(file.space() == null ? file.owner() : "ann");
  }

  private void changeDirectory(Runnable change) throws IOException {
    change.run();
    admin.groups().synchronise();
  }

  /** Between two steps, and never at one. */
  private Instant soon() {
    return world.now().plusSeconds(90 + 60L * random.nextInt(3)).truncatedTo(ChronoUnit.SECONDS);
  }

  private String role() {
    return pick(roles.stream().filter(role -> !retired || !role.equals(roles.get(1))).toList());
  }

  private String person() {
    return pick(World.PEOPLE);
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private static InputStream content() {
    return new ByteArrayInputStream(new byte[] {1});
  }
}
