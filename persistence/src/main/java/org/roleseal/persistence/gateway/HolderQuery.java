package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;

/** Reads the gateway's own row and one holder, as they were at one moment. */
final class HolderQuery {
  /** The memberships have rows of their own, so that none repeats the device's long key. */
  private static final String SQL =
      """
      select g.epoch, g.currency, g.heard, r.name, r.revoked, d.id, d.kem_key, d.last_used,
        null as membership_id, null as role_id, null as generation,
        null as sealed_pub, null as issued_seed
      from gateway g left join reader r on r.id = ?
        left join reader_device d on d.id = ? and d.user_id = r.id and d.active
      union all
      select null, null, null, null, null, null, null, null,
        membership_id, role_id, generation, sealed_pub, issued_seed
      from pub where user_id = ? and device_id = ? and (until is null or until > ?)
      """;

  private final List<Holder.Membership> memberships = new ArrayList<>();
  private GatewayEntity.@Nullable Heard gateway;
  private @Nullable String name;
  private boolean revoked;
  private Holder.@Nullable Device device;

  private HolderQuery() {}

  static HolderQuery run(Connection connection, String userId, String deviceId, Instant now)
      throws SQLException {
    var query = new HolderQuery();
    PlainSql.query(
        connection,
        SQL,
        List.of(userId, deviceId, userId, deviceId, now.atOffset(ZoneOffset.UTC)),
        query::read);
    return query;
  }

  GatewayEntity.Heard gateway() {
    return requireNonNull(gateway);
  }

  /** Null for a user who is not known. */
  @Nullable Holder holder() {
    return name == null
        ? null
        : new Holder(name, revoked, device, device == null ? List.of() : memberships);
  }

  private void read(ResultSet row) throws SQLException {
    String membership = row.getString("membership_id");
    if (membership != null) {
      memberships.add(
          new Holder.Membership(
              membership,
              new RoleId(row.getLong("role_id")),
              row.getLong("generation"),
              Bytes.of(row.getBytes("sealed_pub")),
              PlainSql.bytes(row, "issued_seed")));
      return;
    }
    gateway =
        new GatewayEntity.Heard(
            row.getLong("epoch"), PlainSql.bytes(row, "currency"), PlainSql.time(row, "heard"));
    name = row.getString("name");
    revoked = row.getBoolean("revoked");
    String id = row.getString("id");
    if (id != null) {
      device =
          new Holder.Device(id, PlainSql.bytes(row, "kem_key"), PlainSql.time(row, "last_used"));
    }
  }
}
