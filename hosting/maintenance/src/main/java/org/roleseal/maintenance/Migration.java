package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.Side;

/** One migration that a database has had. */
public record Migration(String version, int checksum) {
  static List<Migration> applied(SideDatabase database) throws SQLException {
    return database
        .sql()
        .list(
            "select version, checksum from flyway_schema_history where type = 'SQL' and success"
                + " order by installed_rank",
            row -> new Migration(row.getString(1), row.getInt(2)));
  }

  /** Refuses tables that this release cannot make. */
  static void checkKnown(Side side, List<Migration> migrations) {
    List<Migration> known =
        SideDatabase.schema(side)
            .alone(SideDatabase.h2("jdbc:h2:mem:"), flyway -> Stream.of(flyway.load().info().all()))
            .map(info -> new Migration(info.getVersion().getVersion(), info.getChecksum()))
            .toList();
    if (migrations.isEmpty()) {
      throw Failures.invalid("The " + side.word() + " has no tables yet: start the server once.");
    } else if (Collections.indexOfSubList(known, migrations) != 0) {
      throw Failures.newer(
          "the " + side.word() + "'s schema version " + migrations.getLast().version());
    }
  }
}
