package org.roleseal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;

/** What a backup and a check make of the leaves in the gateway's database. */
class LeavesTest {
  private final Bytes leaves = Bytes.random(3 * 32);

  @Test
  void aCheckAcceptsNoneOrTheFirstOrAllAndNothingElse() throws SQLException {
    try (Sql sql = withAVersion()) {
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", leaves)).isTrue();
      keep(sql, 0, 2);
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", leaves)).isTrue();
      keep(sql, 2, 3);
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", leaves)).isTrue();
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", Bytes.of(leaves.toArray(), 0, 64)))
          .isFalse();
      sql.update("update version_leaves set hashes = ? where first_piece = 2", new byte[32]);
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", leaves)).isFalse();
    }
  }

  @Test
  void aDatabaseWithoutTheirTableHasNone() throws SQLException {
    try (Sql sql = withAVersion()) {
      sql.update("drop table version_leaves");
      assertThat(StoreWalk.hasTrueLeaves(sql, "object", leaves)).isTrue();
    }
  }

  @Test
  void aBackupCarriesThem() throws Exception {
    try (Sql from = withAVersion();
        Sql to = TablesTest.migrated(Side.GATEWAY)) {
      keep(from, 0, 3);
      for (Table table : Table.allIn(from)) {
        to.update("delete from " + Sql.quoted(table.name()));
        table.export(from, (_, page) -> table.insert(to, page));
      }
      assertThat(to.list("select hashes from version_leaves", row -> Bytes.of(row.getBytes(1))))
          .containsExactly(leaves);
    }
  }

  private void keep(Sql sql, int first, int end) throws SQLException {
    sql.update(
        "insert into version_leaves values (?, 'object', ?, ?, ?)",
        "object/" + first,
        first,
        end,
        Arrays.copyOfRange(leaves.toArray(), 32 * first, 32 * end));
  }

  private static Sql withAVersion() throws SQLException {
    Sql sql = TablesTest.migrated(Side.GATEWAY);
    sql.update(
        "insert into stored_file (id, owner_id, version, plain_size, written)"
            + " values ('file', 'owner', 1, 3000000, now())");
    sql.update(
        "insert into file_version (object_id, file_id, version, sealed_length, written)"
            + " values ('object', 'file', 1, 3000752, now())");
    return sql;
  }
}
