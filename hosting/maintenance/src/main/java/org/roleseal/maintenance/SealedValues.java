package org.roleseal.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.settings.KeyFile;

/** Every value in one side's database that is sealed under the sealing key. */
record SealedValues(Side side, Sql sql) {
  private record Value(SealedColumn column, Object row, Bytes content) {
    String place() {
      return column.place(row);
    }

    Optional<Secret> open(SealingKey key) {
      try {
        return Optional.of(key.open(place(), content));
      } catch (DamagedException e) {
        return Optional.empty();
      }
    }
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(Value value) throws SQLException;
  }

  /** In one transaction. Leaves what the old key does not open, and returns how many there are. */
  static long reseal(SideDatabase database, SealingKey old, SealingKey next)
      throws IOException, SQLException {
    var count = new AtomicLong();
    try (Sql sql = database.connect()) {
      sql.begin();
      SealedValues values = new SealedValues(database.side(), sql);
      values.each(
          values.columns(),
          value -> {
            count.incrementAndGet();
            try (Secret secret = value.open(old).orElse(null)) {
              if (secret != null) {
                SealedColumn column = value.column();
                sql.update(
                    "update %s set %s = ? where %s = ?"
                        .formatted(column.table(), column.column(), column.key()),
                    next.seal(value.place(), secret).toArray(),
                    value.row());
              }
            }
          });
      sql.commit();
    }
    return count.get();
  }

  /** Refuses a key file that is not this database's. */
  void checkOpensWith(ServerData data) throws IOException, SQLException {
    SealedColumn first = side == Side.AUTHORITY ? SealedColumn.MASTER : SealedColumn.GATEWAY_KEY;
    if (!closedTo(List.of(first), List.of(new SealingKey(data.sealingKey()))).isEmpty()) {
      throw wrongKey(data);
    }
  }

  static MaintenanceException wrongKey(ServerData data) {
    return new MaintenanceException(
        Fault.NOT_ALLOWED,
        requireNonNull(KeyFile.wrongSealingKey(data.configuration().settings()).getMessage()));
  }

  /** The places of the values that none of these keys opens. */
  List<String> closedTo(List<SealingKey> keys) throws IOException, SQLException {
    return closedTo(columns(), keys);
  }

  /** Those that the database has. One that is not listed would be lost with the old key. */
  List<SealedColumn> columns() throws SQLException {
    List<SealedColumn> found = new ArrayList<>();
    for (Table table : Table.allIn(sql)) {
      table
          .columns()
          .forEach(
              (name, type) -> {
                if (type == ValueType.BINARY && name.startsWith(SealedColumn.PREFIX)) {
                  found.add(listed(table.name(), name));
                }
              });
    }
    return found;
  }

  private SealedColumn listed(String table, String column) {
    return Arrays.stream(SealedColumn.values())
        .filter(
            known ->
                known.schema() == SideDatabase.schema(side)
                    && known.table().equals(table)
                    && known.column().equals(column))
        .findAny()
        .orElseThrow(
            () ->
                Failures.invalid(
                    "This release does not know how "
                        + table
                        + "."
                        + column
                        + " is sealed: use the one that the server runs."));
  }

  private List<String> closedTo(List<SealedColumn> columns, List<SealingKey> keys)
      throws IOException, SQLException {
    List<String> places = new ArrayList<>();
    each(
        columns,
        value -> {
          Optional<Secret> opened =
              keys.stream().flatMap(key -> value.open(key).stream()).findFirst();
          opened.ifPresentOrElse(Secret::close, () -> places.add(value.place()));
        });
    return places;
  }

  private void each(List<SealedColumn> columns, Visitor visitor) throws IOException, SQLException {
    for (SealedColumn column : columns) {
      sql.each(
          "select %s, %s from %s where %2$s is not null"
              .formatted(column.key(), column.column(), column.table()),
          row -> visitor.visit(new Value(column, row.getObject(1), Bytes.of(row.getBytes(2)))));
    }
  }
}
