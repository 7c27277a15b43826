package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.persistence.order.OrderEntity;

/**
 * Gathers the erasures and holds in logs and exports, and has the authority keep those that it
 * lacks.
 */
final class SafeguardsFound {
  private final List<Safeguards> parts = new ArrayList<>();

  void add(Safeguards part) {
    parts.add(part);
  }

  /** How many there are. */
  int count() {
    Safeguards all = Safeguards.joined(parts);
    return all.holds().size() + all.erasures().size();
  }

  Safeguards missingFrom(Sql authority) {
    return Safeguards.joined(parts).missingFrom(id -> kept(authority, id));
  }

  /** Returns whether the server has yet to apply them. */
  static boolean order(SideDatabase authority, Safeguards missing)
      throws IOException, SQLException {
    var whole =
        new Safeguards(
            missing.holds().stream().filter(hold -> !hold.lacksItsFolder()).toList(),
            missing.erasures());
    return !(whole.holds().isEmpty() && whole.erasures().isEmpty())
        && new OperatorOrders(authority)
            .order(OrderEntity.SAFEGUARDS, new String(Json.write(whole), UTF_8))
            .isEmpty();
  }

  /** A backup of release 1 gets this table only when its server starts. */
  private static Optional<Safeguards> kept(Sql authority, String id) {
    try {
      return authority.tableNames().contains("safeguard")
          ? authority
              .list(
                  "select content from safeguard where id = ?",
                  row -> Json.read(row.getBytes(1), Safeguards.class),
                  id)
              .stream()
              .findAny()
          : Optional.empty();
    } catch (SQLException e) {
      throw Failures.of(e);
    }
  }
}
