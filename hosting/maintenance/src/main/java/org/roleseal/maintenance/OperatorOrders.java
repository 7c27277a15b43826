package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.order.OrderEntity;

/** Leaves orders in one side's database, where its server finds them within seconds. */
record OperatorOrders(SideDatabase database) {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration GATEWAY_PATIENCE = Duration.ofMinutes(1);

  private record Outcome(String sentence, boolean failed) {}

  /** Has each side record a restore, and keeps the gateway closed until it is sent all anew. */
  static void noteRestore(ServerData data, String source) throws SQLException {
    for (SideDatabase database : data.databases()) {
      if (database.side() == Side.GATEWAY) {
        closeGateway(database.sql());
      }
      new OperatorOrders(database).place(OrderEntity.RESTORED, source);
    }
  }

  static void closeGateway(Sql gateway) throws SQLException {
    gateway.update("update gateway set astray = true, heard = null");
  }

  /** Empty if the server is stopped or, for a gateway, does not hear from its authority. */
  Optional<String> order(String kind, String argument) throws IOException, SQLException {
    String id = place(kind, argument);
    Instant limit =
        database.side() == Side.GATEWAY ? Instant.now().plus(GATEWAY_PATIENCE) : Instant.MAX;
    while (database.isServed() && Instant.now().isBefore(limit)) {
      List<Outcome> done =
          database
              .sql()
              .list(
                  "select outcome, failed from operator_order where id = ? and outcome is not null",
                  row -> new Outcome(row.getString(1), row.getBoolean(2)),
                  id);
      if (!done.isEmpty()) {
        return Optional.of(inEffect(done.getFirst()));
      }
      pause(POLL);
    }
    return Optional.empty();
  }

  static void pause(Duration span) throws InterruptedIOException {
    try {
      Thread.sleep(span);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The command was interrupted.");
    }
  }

  private String place(String kind, String argument) throws SQLException {
    String id = Ids.random();
    database
        .sql()
        .update(
            "insert into operator_order (id, placed, kind, argument) values (?, current_timestamp,"
                + " ?, ?)",
            id,
            kind,
            argument.getBytes(UTF_8));
    return id;
  }

  private String inEffect(Outcome outcome) throws IOException, SQLException {
    if (outcome.failed()) {
      throw Failures.invalid(outcome.sentence());
    }
    Instant limit = Instant.now().plus(GATEWAY_PATIENCE);
    while (database.side() == Side.AUTHORITY
        && database.sql().exists("select 1 from outbox fetch first row only")) {
      if (Instant.now().isAfter(limit)) {
        throw new MaintenanceException(
            Fault.UNREACHABLE,
            "The change is recorded but not yet in effect, because the gateway has not applied it:"
                + " see that the gateway runs.");
      }
      pause(POLL);
    }
    return outcome.sentence();
  }
}
