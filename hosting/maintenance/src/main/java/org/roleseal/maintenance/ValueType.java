package org.roleseal.maintenance;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** How a column's values are written in a backup, the same from any kind of database. */
enum ValueType {
  NUMBER,
  FLAG,
  TEXT,
  BINARY,
  TIME;

  static ValueType of(int sqlType, String column) {
    return switch (sqlType) {
      case Types.SMALLINT, Types.INTEGER, Types.BIGINT -> NUMBER;
      case Types.BOOLEAN, Types.BIT -> FLAG;
      case Types.CHAR, Types.VARCHAR -> TEXT;
      case Types.BINARY, Types.VARBINARY -> BINARY;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TIME;
      default ->
          throw Failures.invalid(
              "The column "
                  + column
                  + " has a type that Roleseal does not use: move its table to another schema.");
    };
  }

  /** As JSON will have it. */
  @Nullable Object read(ResultSet row, int column) throws SQLException {
    if (row.getObject(column) == null) {
      return null;
    }
    return switch (this) {
      case NUMBER -> row.getLong(column);
      case FLAG -> row.getBoolean(column);
      case TEXT -> row.getString(column);
      case BINARY -> row.getBytes(column);
      case TIME -> row.getObject(column, OffsetDateTime.class).toInstant().toString();
    };
  }

  @Nullable Object parse(JsonNode value) {
    if (value.isNull()) {
      return null;
    }
    return switch (this) {
      case NUMBER -> value.longValue();
      case FLAG -> value.booleanValue();
      case TEXT -> value.stringValue();
      case BINARY -> value.binaryValue();
      case TIME -> Instant.parse(value.stringValue()).atOffset(ZoneOffset.UTC);
    };
  }
}
