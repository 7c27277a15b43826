package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.SealedColumn;

/** What the tools take for granted of the tables, held against the migrations as they are. */
class TablesTest {
  @ParameterizedTest
  @EnumSource(Side.class)
  void everySealedColumnIsListedForResealing(Side side) throws SQLException {
    try (Sql sql = migrated(side)) {
      assertThat(new SealedValues(side, sql).columns())
          .containsExactlyInAnyOrderElementsOf(
              Arrays.stream(SealedColumn.values())
                  .filter(column -> column.schema() == SideDatabase.schema(side))
                  .toList());
      sql.update("alter table audit_tip add column sealed_extra bytea");
      assertThatThrownBy(new SealedValues(side, sql)::columns)
          .hasMessageContaining("audit_tip.sealed_extra");
    }
  }

  @Test
  void aNewTableIsCopiedAfterItsParentWithEveryKindOfValue() throws Exception {
    try (Sql from = withNewTables();
        Sql to = withNewTables()) {
      from.update("insert into z_parent values (1)");
      from.update(
          "insert into a_child values (1, true, ?, ?, ?), (1, null, null, null, null)",
          "two\r\nlines \"é\" \u2028",
          new byte[] {0, -1},
          OffsetDateTime.parse("2031-03-01T12:00:00.000001+02:00"));
      for (Table table : Table.allIn(from)) {
        to.update("delete from " + table.name());
        table.export(from, (_, page) -> table.insert(to, page));
      }
      Sql.Reader<String> all =
          row ->
              row.getString(1)
                  + row.getString(2)
                  + row.getString(3)
                  + row.getString(4)
                  + row.getString(5);
      String query = "select n, f, t, rawtohex(b), w at time zone 'UTC' from a_child order by f";
      assertThat(to.list(query, all)).hasSize(2).isEqualTo(from.list(query, all));
    }
  }

  @Test
  void aLongTableComesInPages() throws Exception {
    try (Sql sql = withNewTables()) {
      sql.update("insert into z_parent select * from system_range(1, 300000)");
      List<Long> rows = new ArrayList<>();
      Table.allIn(sql).stream()
          .filter(table -> table.name().equals("z_parent"))
          .findAny()
          .orElseThrow()
          .export(sql, (_, page) -> rows.add(new String(page, UTF_8).lines().count() - 1));
      assertThat(rows).hasSize(3);
      assertThat(rows.stream().mapToLong(Long::longValue).sum()).isEqualTo(300_000);
    }
  }

  @Test
  void whatBelongsToAnUnfinishedUploadIsLeftOut() throws SQLException {
    try (Sql sql = migrated(Side.GATEWAY)) {
      assertThat(Table.allIn(sql))
          .extracting(Table::name)
          .contains("store_task")
          .doesNotContain("upload", "upload_part");
    }
  }

  @Test
  void aServerDoesNotStartOnARestoreThatWasCutOff() throws SQLException {
    DataSource database = empty();
    try (Sql sql = new Sql(database.getConnection())) {
      Schema.AUTHORITY.migrate(database);
      sql.update("create table " + Schema.UNFINISHED + " (id integer)");
      assertThatThrownBy(() -> Schema.AUTHORITY.migrate(database))
          .hasMessageContaining("was cut off");
    }
  }

  private static Sql withNewTables() throws SQLException {
    Sql sql = migrated(Side.GATEWAY);
    sql.update("create table z_parent (id bigint primary key)");
    sql.update(
        "create table a_child (n bigint references z_parent, f boolean, t varchar(99), b bytea, w"
            + " timestamp with time zone)");
    return sql;
  }

  static Sql migrated(Side side) throws SQLException {
    DataSource database = empty();
    Sql sql = new Sql(database.getConnection());
    SideDatabase.schema(side).migrate(database);
    return sql;
  }

  private static DataSource empty() {
    return SideDatabase.h2(
        "jdbc:h2:mem:" + Ids.random() + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
  }
}
