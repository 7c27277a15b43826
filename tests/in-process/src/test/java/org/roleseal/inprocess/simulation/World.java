package org.roleseal.inprocess.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.roleseal.api.Side;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Spaces;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.container.Database;
import org.roleseal.launcher.Loopback;
import org.roleseal.persistence.gateway.BoardRecords;

/**
 * A hospital in two zones, and its partner. They start once, and each seed finds their databases,
 * devices and clocks as the first did.
 */
final class World implements AutoCloseable {
  static final String ROLE = "nurse";
  static final String PARTNERS_ROLE = "institute/dean";
  static final String SPACE = "trial";
  static final String WRITER = "surgeon";
  static final String PARTNER = "dean";
  static final List<String> MEMBERS = List.of("ann", "bob");

  private final Organisation hospital = Organisation.inTwoZones("hospital", WRITER, "ann", "bob");
  private final Organisation institute = Organisation.onOneNode("institute", PARTNER);
  private final List<Organisation> both = List.of(hospital, institute);
  private final Node gateway = hospital.node(Side.GATEWAY);
  private final Network network = new Network(Loopback.address(gateway.port()));
  private final Map<Database, Database.Snapshot> firstRows = new HashMap<>();
  private final Map<Path, Path> firstProfiles = new HashMap<>();
  private final Map<String, Roleseal> clients = new HashMap<>();
  private final Instant beginning;
  private final List<StoredFile> firstFiles;

  World() throws IOException, SQLException {
    gateway.putInFront(network);
    hospital.start().addHeldRole(WRITER);
    institute.start().addHeldRole(PARTNER);
    hospital.clients().admin().roles().add(ROLE, List.of(WRITER));
    for (String member : MEMBERS) {
      hospital.clients().grant(member, ROLE);
    }
    hospital.agreeWith(institute);
    openSpace();
    firstFiles =
        List.of(
            StoredFile.write(as(WRITER), "rota", true),
            StoredFile.write(as(WRITER), "study", true),
            StoredFile.writeInSpace(as(WRITER), "plan"));
    for (String reader : Model.READERS) {
      firstFiles.getFirst().get(as(reader));
      // A client keeps the name key once it has it, so all have it before the first seed.
      firstFiles.getLast().get(as(reader));
    }
    as("admin");
    beginning = hospital.clock().instant().plusSeconds(1);
    for (Organisation organisation : both) {
      organisation.clock().stop();
      remember(organisation);
    }
  }

  /** Goes back to the beginning. The store keeps its objects, as it does in a restore. */
  void reset() throws IOException, SQLException {
    for (var first : firstRows.entrySet()) {
      first.getKey().restoreRows(first.getValue());
    }
    for (var first : firstProfiles.entrySet()) {
      copy(first.getValue(), first.getKey());
    }
    for (Organisation organisation : both) {
      organisation.clock().set(beginning);
      // Epochs are numbered by the clock, so one that is cached from another seed must go.
      organisation.node(Side.GATEWAY).bean(Gateway.class).epoch();
    }
  }

  Network network() {
    return network;
  }

  /** Every reader may open these at the beginning. */
  List<StoredFile> firstFiles() {
    return firstFiles;
  }

  Roleseal as(String account) throws IOException {
    if (!clients.containsKey(account)) {
      clients.put(account, (account.equals(PARTNER) ? institute : hospital).onTheClock(account));
    }
    return clients.get(account);
  }

  void pass(Duration time) {
    both.forEach(organisation -> organisation.clock().advance(time));
  }

  void beat() {
    hospital.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    institute.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }

  Database database(Side side) {
    return hospital.node(side).database(side);
  }

  Database.Snapshot firstRows(Side side) {
    return firstRows.get(database(side));
  }

  /** Closes the gateway until it is sent the whole state, as {@code server restore} does. */
  void closeGateway() {
    BoardRecords records = gateway.bean(BoardRecords.class);
    gateway.bean(Transactions.class).run(() -> records.lock().markOutOfSync());
  }

  @Override
  public void close() throws SQLException, IOException {
    try (network;
        institute) {
      hospital.close();
    }
  }

  private void openSpace() throws IOException {
    Spaces spaces = hospital.clients().admin().spaces();
    spaces.create(SPACE);
    spaces.allow(SPACE, Grantee.user(WRITER), SpaceRight.MANAGE);
    spaces.allow(SPACE, Grantee.role(ROLE), SpaceRight.READ);
    spaces.allow(SPACE, Grantee.role(PARTNERS_ROLE), SpaceRight.READ);
  }

  private void remember(Organisation organisation) throws IOException, SQLException {
    for (Side side : Side.values()) {
      Database database = organisation.node(side).database(side);
      firstRows.put(database, database.snapshot());
    }
    Path profiles = Scratch.newFolder("profiles");
    copy(organisation.clients().home(), profiles);
    firstProfiles.put(organisation.clients().home(), profiles);
  }

  private static void copy(Path from, Path to) throws IOException {
    PathUtils.cleanDirectory(to);
    PathUtils.copyDirectory(from, to, StandardCopyOption.COPY_ATTRIBUTES);
  }
}
