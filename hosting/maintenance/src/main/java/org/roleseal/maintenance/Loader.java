package org.roleseal.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.Schema;

/** Fills an empty server. Until it is released, no server starts on what it has written. */
final class Loader implements Sink {
  private final ServerData target;
  private final Manifest source;
  private final Map<Side, Map<String, Table>> tables = new EnumMap<>(Side.class);
  private final Map<String, BigInteger> digests = new HashMap<>();

  Loader(ServerData target, Manifest source) throws SQLException {
    this.target = target;
    this.source = source;
    for (SideDatabase database : target.databases()) {
      makeTables(database);
    }
  }

  @Override
  public void page(Side side, String name, int number, byte[] page) throws SQLException {
    Table table = requireNonNull(tables.get(side)).get(name);
    if (table == null) {
      throw Failures.invalid(
          "The table "
              + name
              + " is none of Roleseal's: move it to another schema, and make the backup again.");
    }
    try (Sql sql = target.database(side).connect()) {
      sql.begin();
      table.insert(sql, page);
      sql.commit();
    }
    digests.merge(side + name, Table.digest(page), BigInteger::add);
  }

  @Override
  public void object(String objectId, Piece piece, long length, InputStream content)
      throws IOException {
    target.store().put(objectId, piece, content);
  }

  /** Reads every row back, brings the tables up to date, and seals under the server's own key. */
  void complete(Secret sourceKey) throws IOException, SQLException {
    for (SideDatabase database : target.databases()) {
      compare(database);
      database.migrateTo("latest");
      if (!MessageDigest.isEqual(sourceKey.reveal(), target.sealingKey().reveal())) {
        SealedValues.reseal(
            database, new SealingKey(sourceKey), new SealingKey(target.sealingKey()));
      }
    }
  }

  void release() throws SQLException {
    for (SideDatabase database : target.databases()) {
      database.sql().update("drop table " + Schema.UNFINISHED);
    }
  }

  /** As the source had them, without the rows that migrations put in. */
  private void makeTables(SideDatabase database) throws SQLException {
    Sql sql = database.sql();
    sql.update("create table if not exists " + Schema.UNFINISHED + " (id integer)");
    for (String leftOver : sql.tableNames()) {
      if (!leftOver.equals(Schema.UNFINISHED)) {
        sql.update("drop table " + Sql.quoted(leftOver) + " cascade");
      }
    }
    database.migrateTo(source.migrationsOf(database.side()).getLast().version());
    List<Table> made = Table.allIn(sql);
    for (Table table : made.reversed()) {
      sql.update("delete from " + Sql.quoted(table.name()));
    }
    tables.put(
        database.side(), made.stream().collect(Collectors.toMap(Table::name, table -> table)));
  }

  private void compare(SideDatabase database) throws IOException, SQLException {
    try (Sql sql = database.snapshot()) {
      for (Table table : requireNonNull(tables.get(database.side())).values()) {
        String key = database.side() + table.name();
        table.export(
            sql, (_, page) -> digests.merge(key, Table.digest(page).negate(), BigInteger::add));
        if (digests.getOrDefault(key, BigInteger.ZERO).signum() != 0) {
          throw new MaintenanceException(
              Fault.DAMAGED,
              "The table "
                  + table.name()
                  + " does not read back as it was written: check that the database's encoding is"
                  + " UTF8, and run this again.");
        }
      }
    }
  }
}
