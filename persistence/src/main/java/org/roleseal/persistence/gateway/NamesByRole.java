package org.roleseal.persistence.gateway;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;

/**
 * Finds the next files that are sealed to some roles. It needs only {@code file_role}, which is
 * indexed by role and by name, and the database takes the index that has less to read.
 *
 * <p>To choose well it must see the roles, so their numbers are part of the statement. That goes
 * past Hibernate, which would keep thousands of such long statements in memory.
 */
final class NamesByRole {
  private final StringBuilder where = new StringBuilder();
  private final List<Object> values = new ArrayList<>();

  NamesByRole(FileFilter.Sight sight, FileFilter filter) {
    where.append(
        sight.roles().stream()
            .sorted()
            .map(role -> Long.toString(role.value()))
            .collect(
                Collectors.joining(",", "p.role_id in (", ") and p.name > cast('' as bytea)")));
    and("p.organisation_id = ?", sight.organisation().toString());
    if (filter.prefix() != null && !filter.prefix().isEmpty()) {
      Bytes prefix = Bytes.utf8(filter.prefix());
      and("p.name >= ? and p.name < ?", prefix.toArray(), FileConditions.endOf(prefix).toArray());
    }
    if (filter.name() != null) {
      and("p.name = ?", Bytes.utf8(filter.name()).toArray());
    }
    if (filter.id() != null) {
      and("p.file_id = ?", filter.id());
    }
    if (filter.containing() != null) {
      and(
          "exists (select 1 from stored_file f"
              + " where f.id = p.file_id and position(? in f.search_name) > 0)",
          FileConditions.searchedPart(filter.containing()));
    }
    if (filter.after() != null) {
      byte[] name = filter.after().name().toArray();
      and("p.name >= ? and (p.name > ? or p.file_id > ?)", name, name, filter.after().id());
    }
  }

  /**
   * Unless they are to be distinct, which takes longer, a file comes once for each of the roles.
   */
  List<FileFilter.Position> first(EntityManager entities, int limit, boolean distinct) {
    String sql =
        """
        select %s p.organisation_id, p.name, p.file_id from file_role p where %s
        order by p.organisation_id, p.name, p.file_id limit %s
        """
            .formatted(distinct ? "distinct" : "", where, limit);
    List<FileFilter.Position> found = new ArrayList<>();
    PlainSql.RowReader add =
        row -> found.add(new FileFilter.Position(Bytes.of(row.getBytes(2)), row.getString(3), 0));
    return PlainSql.on(
        entities,
        connection -> {
          PlainSql.query(connection, sql, values, add);
          return found;
        });
  }

  private void and(String condition, Object... itsValues) {
    where.append(" and ").append(condition);
    values.addAll(List.of(itsValues));
  }
}
