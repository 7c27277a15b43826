package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;

/** The spaces in a gateway's database, and the signed board that says who signs for each. */
public final class StoredSpaces {
  /** What the tools need of the gateway's publication. */
  public record Published(Bytes introduction, Bytes board) {}

  /** A space's two keys, as the age files that the gateway hands out. */
  record KeyFiles(Bytes nameKey, Bytes editorKey) {}

  private final Sql gateway;
  private @Nullable Board board;

  StoredSpaces(Sql gateway) {
    this.gateway = gateway;
  }

  /** A server is backed up before its upgrade, when its database has no tables for spaces yet. */
  static boolean areIn(Sql gateway) throws SQLException {
    return gateway.tableNames().contains("space_entry");
  }

  List<String> ids() throws SQLException {
    return areIn(gateway)
        ? gateway.list("select id from space_state order by id", row -> row.getString(1))
        : List.of();
  }

  /** Only for a gateway that has a space. */
  Board board() throws SQLException {
    if (board == null) {
      Published latest =
          gateway
              .list(
                  "select publication from epoch where id = (select epoch from gateway)",
                  row -> Json.read(row.getBytes(1), Published.class))
              .getFirst();
      board = Board.verify(latest.board(), Introduction.verify(latest.introduction()).id());
    }
    return board;
  }

  /** Empty for a space that the authority has lost in a restore. */
  Optional<Space> listed(String id) throws SQLException {
    return board().space(id);
  }

  String pathOf(String id) throws SQLException {
    return "/" + listed(id).map(Space::name).orElse(id);
  }

  KeyFiles keyFiles(String id) throws SQLException {
    return gateway
        .list(
            "select name_key, editor_key from space_state where id = ?",
            row -> new KeyFiles(Bytes.of(row.getBytes(1)), Bytes.of(row.getBytes(2))),
            id)
        .getFirst();
  }
}
