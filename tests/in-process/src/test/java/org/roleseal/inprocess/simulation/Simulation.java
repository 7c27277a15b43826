package org.roleseal.inprocess.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.roleseal.api.Side;
import org.roleseal.api.people.Member;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Spaces;
import org.roleseal.inprocess.container.Database;
import org.roleseal.inprocess.simulation.Model.Right;

/** One seed's steps, taken one at a time on a stopped clock, and each held to the model. */
final class Simulation {
  private static final int STEPS = 16;
  private static final List<Double> MISHAP_RATES = List.of(0.1, 0.3, 0.6);

  /** Longer than a signed call is good for, so none from before a restore is taken after it. */
  private static final Duration RESTORE_TIME = Duration.ofSeconds(130);

  private interface Step {
    void take() throws IOException, SQLException;
  }

  private final World world;
  private final Random random;
  private final History history = new History();
  private final Carrier carrier;
  private final Model model;
  private final Map<Side, Database.Snapshot> backups = new EnumMap<>(Side.class);
  private final List<Step> deck = new ArrayList<>();

  private int writes;
  private boolean wroteInSpace;

  private Simulation(World world, long seed) {
    this.world = world;
    // Random's first draws are alike for seeds that are close.
    random = new Random(new SplittableRandom(seed).nextLong());
    carrier = new Carrier(new Random(random.nextLong()), history);
    model = new Model(world.firstFiles());
    deal(3, this::grant);
    deal(5, this::revokeRole);
    deal(1, this::revokeUser);
    deal(1, this::endAgreement);
    deal(2, this::denyOrAllow);
    deal(2, this::write);
    deal(1, this::writeInSpace);
    deal(1, this::recall);
    deal(5, () -> open(any(Model.READERS), any(model.files())));
    deal(2, this::beat);
    deal(2, () -> backUp(any(List.of(Side.values()))));
    deal(4, this::putAuthorityBack);
    deal(3, this::putGatewayBack);
  }

  /** Returns what happened. A failure tells that too, and how to replay it. */
  static List<String> run(World world, long seed) {
    Simulation simulation = new Simulation(world, seed);
    try {
      simulation.play();
      return simulation.history.lines();
    } catch (AssertionError | IOException | SQLException | RuntimeException e) {
      throw new AssertionError(
          "Seed %d failed. Replay it with -Droleseal.seed=%d.%n%s%n%s"
              .formatted(seed, seed, String.join("\n", simulation.history.lines()), e),
          e);
    }
  }

  private void play() throws IOException, SQLException {
    world.reset();
    world.network().carryBy(carrier::carry);
    for (Side side : Side.values()) {
      backups.put(side, world.firstRows(side));
    }
    carrier.setMishapRate(any(MISHAP_RATES));
    for (int step = 0; step < STEPS; step++) {
      world.pass(Duration.ofSeconds(1));
      any(deck).take();
      carrier.releaseSome();
    }
    healAndCheck();
  }

  /** After one heartbeat that gets through, both zones agree with each other and with the model. */
  private void healAndCheck() throws IOException {
    history.note("the network heals");
    world.pass(Duration.ofSeconds(1));
    carrier.setMishapRate(0);
    beat();
    carrier.releaseAll();
    List<String> listed = admin().members().list(World.ROLE).stream().map(Member::user).toList();
    for (String member : World.MEMBERS) {
      Right right = listed.contains(member) ? Right.HELD : Right.REVOKED;
      assertThat(model.right(member))
          .as("The authority has the grant of %s as %s", member, right)
          .isIn(right, Right.UNKNOWN);
      model.seen(member, right);
    }
    for (String reader : Model.READERS) {
      open(reader, model.files().getFirst());
    }
    checkTheSpace();
    for (StoredFile file : model.files()) {
      if (!world.firstFiles().contains(file)) {
        history.note("the writer gets " + file.name());
        file.get(world.as(World.WRITER));
      }
    }
  }

  private void checkTheSpace() throws IOException {
    boolean allowed =
        admin().spaces().show(World.SPACE).allowances().stream()
            .anyMatch(one -> one.grantee().equals(Grantee.role(World.ROLE)));
    Right right = allowed ? Right.HELD : Right.REVOKED;
    assertThat(model.right(Model.ALLOWANCE))
        .as("The authority has the allowance as %s", right)
        .isIn(right, Right.UNKNOWN);
    model.seen(Model.ALLOWANCE, right);
    open(any(Model.READERS), world.firstFiles().getLast());
    if (wroteInSpace) {
      assertThat(indexed())
          .containsExactlyInAnyOrderElementsOf(
              model.files().stream().filter(StoredFile::isInSpace).map(StoredFile::name).toList());
    }
  }

  /** What the writer's index has, which follows the feed through any restore. */
  private List<String> indexed() throws IOException {
    List<String> names = new ArrayList<>();
    world.as(World.WRITER).entries().walk("/" + World.SPACE, entry -> names.add(entry.name()));
    return names;
  }

  private void denyOrAllow() throws IOException {
    Spaces spaces = admin().spaces();
    Grantee role = Grantee.role(World.ROLE);
    if (model.right(Model.ALLOWANCE) != Right.REVOKED) {
      revoke("deny", Model.ALLOWANCE, () -> spaces.deny(World.SPACE, role));
    } else {
      Outcome outcome =
          change(
              "allow " + Model.ALLOWANCE, () -> spaces.allow(World.SPACE, role, SpaceRight.READ));
      assertThat(outcome).isNotEqualTo(Outcome.REFUSED);
      model.granted(Model.ALLOWANCE, outcome);
      noteIfInStep(outcome);
    }
  }

  private void writeInSpace() throws IOException {
    String name = "file-" + ++writes;
    asWriter(
        "write " + name + " in the space",
        () -> {
          model.written(StoredFile.writeInSpace(world.as(World.WRITER), name));
          wroteInSpace = true;
          assertThat(indexed()).contains(model.files().getLast().name());
        });
  }

  private void grant() throws IOException {
    String member = memberNot(Right.HELD);
    Outcome outcome =
        change("grant " + member, () -> admin().members().grant(member, World.ROLE, null));
    assertThat(outcome).isNotEqualTo(Outcome.REFUSED);
    model.granted(member, outcome);
    noteIfInStep(outcome);
  }

  private void revokeRole() throws IOException {
    String member = memberNot(Right.REVOKED);
    revoke("revoke the role of", member, () -> admin().members().revoke(member, World.ROLE));
  }

  private void revokeUser() throws IOException {
    String member = memberNot(Right.REVOKED);
    revoke("revoke the user", member, () -> admin().users().revoke(member));
  }

  private void endAgreement() throws IOException {
    if (model.right(World.PARTNER) == Right.HELD) {
      revoke("end the agreement for", World.PARTNER, () -> admin().partners().end("institute"));
    }
  }

  private void revoke(String what, String reader, Outcome.Attempt attempt) throws IOException {
    Outcome outcome = change(what + " " + reader, attempt);
    if (model.right(reader) == Right.HELD) {
      assertThat(outcome).as("revoking what is held").isNotEqualTo(Outcome.REFUSED);
    }
    model.revoked(reader, outcome);
    noteIfInStep(outcome);
  }

  /** A change may be left unconfirmed only if one of its calls was. */
  private Outcome change(String what, Outcome.Attempt attempt) throws IOException {
    int before = carrier.unanswered();
    Outcome outcome = attempt(what, attempt);
    if (carrier.unanswered() == before) {
      assertThat(outcome).as(what).isNotEqualTo(Outcome.UNREACHABLE);
    }
    return outcome;
  }

  /** No change is acknowledged before the gateway has caught up. */
  private void noteIfInStep(Outcome ofChange) {
    if (ofChange == Outcome.DONE) {
      model.cameIntoStep();
    }
  }

  private void write() throws IOException {
    String name = "file-" + ++writes;
    boolean forPartner =
        random.nextBoolean() && model.isInStep() && model.right(World.PARTNER) == Right.HELD;
    asWriter(
        "write " + name,
        () -> model.written(StoredFile.write(world.as(World.WRITER), name, forPartner)));
  }

  private void recall() throws IOException {
    // The first is spared, so that there is always a file by which to test a right.
    StoredFile file = any(model.files().subList(1, model.files().size()));
    if (!model.isRecalled(file)) {
      asWriter(
          "recall " + file.name(),
          () -> {
            world.as(World.WRITER).own().recall(file.info());
            model.recalled(file);
          });
    }
  }

  private void asWriter(String what, Outcome.Attempt attempt) throws IOException {
    assertThat(attempt(what, attempt)).as(what).isIn(model.allowedToWriter());
  }

  private void open(String reader, StoredFile file) throws IOException {
    Roleseal client = world.as(reader);
    String who = "%s (%s)".formatted(reader, model.right(reader));
    Outcome outcome =
        random.nextBoolean()
            ? attempt(who + " gets " + file.name(), () -> file.get(client))
            : attempt(who + " decrypts " + file.name(), () -> file.decryptCopy(client));
    assertThat(outcome).as("%s opening %s", who, file.name()).isIn(model.allowed(reader, file));
  }

  private void beat() {
    history.note("heartbeat");
    int before = carrier.unanswered();
    world.beat();
    if (carrier.unanswered() == before) {
      model.cameIntoStep();
    }
  }

  private void backUp(Side side) throws SQLException {
    history.note("back up the " + side.word());
    backups.put(side, world.database(side).snapshot());
    if (side == Side.AUTHORITY) {
      model.authorityBackedUp();
    } else {
      model.gatewayBackedUp();
    }
  }

  private void putAuthorityBack() throws SQLException {
    putBack(Side.AUTHORITY);
    model.authorityPutBack();
    // An authority delivers as it starts.
    beat();
  }

  private void putGatewayBack() throws SQLException {
    if (model.authorityLacksRevocations()) {
      // That would be a restore of both, after which the operator must reapply a log.
      return;
    }
    putBack(Side.GATEWAY);
    boolean closed = random.nextInt(3) > 0;
    if (closed) {
      history.note("close the gateway");
      world.closeGateway();
    }
    model.gatewayPutBack(closed);
    // The manual asks for this, as the gateway has lost its copies of the later revocations.
    backUp(Side.AUTHORITY);
  }

  private void putBack(Side side) throws SQLException {
    history.note("put back the " + side.word());
    world.database(side).restoreRows(backups.get(side));
    world.pass(RESTORE_TIME);
  }

  private Outcome attempt(String what, Outcome.Attempt attempt) throws IOException {
    history.note(what);
    Outcome outcome = Outcome.of(attempt);
    history.note("  " + outcome);
    return outcome;
  }

  /** One for whom the step changes something, if there is one. */
  private String memberNot(Right right) {
    List<String> others = World.MEMBERS.stream().filter(one -> model.right(one) != right).toList();
    return any(others.isEmpty() ? World.MEMBERS : others);
  }

  private Roleseal admin() throws IOException {
    return world.as("admin");
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private void deal(int weight, Step step) {
    deck.addAll(Collections.nCopies(weight, step));
  }
}
