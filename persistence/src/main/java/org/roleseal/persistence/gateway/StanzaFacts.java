package org.roleseal.persistence.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.stanza.RoleStanza;

/** What the database says of some stanzas: their recalls, their files and their writers. */
public final class StanzaFacts {
  private static final String ASKED =
      "(cast(? as varchar), cast(? as varchar), cast(? as varchar))";

  private static final String SQL =
      """
      select s.capsule, s.writer, s.device, x.made, c.file_id, c.file_name, c.version,
        coalesce(f.name, f.binned_name) as name_today,
        coalesce(f.owner_id, c.owner_id) as owner_id, o.name as owner_name,
        w.revoked, d.id as unrevoked_device
      from (values %s) s(capsule, writer, device)
        left join recall x on x.capsule_id = s.capsule
        left join audit_capsule c on c.capsule_id = s.capsule
        left join stored_file f on f.id = c.file_id
        left join reader o on o.id = coalesce(f.owner_id, c.owner_id)
        left join reader w on w.id = s.writer
        left join reader_device d on d.id = s.device and d.user_id = w.id
          and (d.active or d.dormant is not null)
      """;

  /** The device is empty for a file that came by ingest. */
  private record Writer(String userId, String deviceId) {
    Writer(DeviceCertificate certificate) {
      this(certificate.userId(), Objects.requireNonNullElse(certificate.deviceId(), ""));
    }
  }

  private final Map<Bytes, Instant> recalls = new HashMap<>();
  private final Map<Bytes, StoredAs> stored = new HashMap<>();
  private final Set<Writer> revoked = new HashSet<>();

  private StanzaFacts() {}

  static StanzaFacts read(Connection connection, List<RoleStanza> stanzas) throws SQLException {
    var facts = new StanzaFacts();
    List<String> values = new ArrayList<>();
    for (RoleStanza stanza : stanzas) {
      var writer = new Writer(stanza.writer());
      values.addAll(List.of(stanza.capsuleId().hex(), writer.userId(), writer.deviceId()));
    }
    if (!stanzas.isEmpty()) {
      String rows = String.join(",", Collections.nCopies(stanzas.size(), ASKED));
      PlainSql.query(connection, SQL.replace("%s", rows), values, facts::add);
    }
    return facts;
  }

  public Optional<Instant> recalledAt(RoleStanza stanza) {
    return Optional.ofNullable(recalls.get(stanza.capsuleId()));
  }

  /** Empty for a capsule that never belonged to a stored file. */
  public Optional<StoredAs> storedAs(RoleStanza stanza) {
    return Optional.ofNullable(stored.get(stanza.capsuleId()));
  }

  /** Whether a writer of this organisation, or their device, has been revoked since. */
  public boolean isWriterRevoked(RoleStanza stanza) {
    return revoked.contains(new Writer(stanza.writer()));
  }

  private void add(ResultSet row) throws SQLException {
    Bytes capsule = Keys.capsule(row.getString("capsule"));
    Instant recalled = PlainSql.time(row, "made");
    if (recalled != null) {
      recalls.put(capsule, recalled);
    }
    if (row.getString("file_id") != null) {
      stored.put(capsule, storedAs(row));
    }
    var writer = new Writer(row.getString("writer"), row.getString("device"));
    if (row.getBoolean("revoked")
        || (!writer.deviceId().isEmpty() && row.getString("unrevoked_device") == null)) {
      revoked.add(writer);
    }
  }

  private static StoredAs storedAs(ResultSet row) throws SQLException {
    byte[] today = row.getBytes("name_today");
    String ownerId = row.getString("owner_id");
    return new StoredAs(
        row.getString("file_id"),
        today == null ? row.getString("file_name") : new String(today, UTF_8),
        row.getLong("version"),
        ownerId,
        Objects.requireNonNullElse(row.getString("owner_name"), ownerId));
  }
}
