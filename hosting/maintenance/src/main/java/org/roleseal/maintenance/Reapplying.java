package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.launcher.maintenance.Reapplied;
import org.roleseal.persistence.order.OrderEntity;

/** Finds the revocations that a restore has lost, and has the server apply them again. */
final class Reapplying {
  /**
   * These may have narrowed access too, but their records do not say enough to repeat them. An
   * emergency that the restore has lost is on no list any more, and still needs its review.
   */
  private static final Set<AuditKind> BY_HAND =
      Set.of(
          AuditKind.SHARE,
          AuditKind.REMOVE,
          AuditKind.PURGE,
          AuditKind.PRUNE,
          AuditKind.MOVE,
          AuditKind.SPACE_ARCHIVED,
          AuditKind.HAND_OVER,
          AuditKind.EMERGENCY_TAKEN,
          AuditKind.EXPOSURE,
          AuditKind.SENDERS,
          AuditKind.RECOVERY_KEY);

  private final ServerData data;
  private final List<Revocation> found = new ArrayList<>();
  private final Set<AuditRecord> byHand = new LinkedHashSet<>();
  private final SafeguardsFound safeguards = new SafeguardsFound();
  private long elsewhere;
  private long unreadable;

  Reapplying(ServerData data) {
    this.data = data;
  }

  Reapplied run(List<Path> files, boolean dryRun) throws IOException, SQLException {
    for (Path file : files) {
      new Survivor(file).read(this::takeRecord, this::takeCopy);
    }
    List<Revocation> lost = new ArrayList<>();
    boolean waiting = false;
    for (SideDatabase database : data.databases()) {
      List<Revocation> missing =
          new Revocations(found.stream().filter(one -> one.side() == database.side()).toList())
              .laterThan(prunedThrough(database.sql()))
              .missingFrom(time -> recorded(database.sql(), time));
      lost.addAll(missing);
      if (!dryRun && !missing.isEmpty()) {
        String json = new String(Json.write(new Revocations(missing)), UTF_8);
        waiting |= new OperatorOrders(database).order(OrderEntity.REAPPLY, json).isEmpty();
      }
    }
    Safeguards unkept = Safeguards.NONE;
    if (data.runs(Side.AUTHORITY)) {
      unkept = safeguards.missingFrom(data.database(Side.AUTHORITY).sql());
      waiting |= !dryRun && SafeguardsFound.order(data.database(Side.AUTHORITY), unkept);
    } else {
      elsewhere += safeguards.count();
    }
    return new Reapplied(lost, unkept, List.copyOf(byHand), elsewhere, unreadable, waiting);
  }

  private void takeRecord(AuditRecord record) throws SQLException {
    // An export has the paths of files in spaces, which must not reach the server.
    Optional<Revocation> revocation = Revocation.in(record.time(), record.asRecorded().event());
    SafeguardRecords.in(record.asRecorded()).ifPresent(safeguards::add);
    if (revocation.isPresent()) {
      if (!revocation.get().namesAll() || revocation.get().side() != record.side()) {
        throw Failures.invalid(
            "Record %d of the %s does not say what was revoked: use an export as it was written."
                .formatted(record.number(), record.side().word()));
      } else if (data.runs(record.side())) {
        found.add(revocation.get());
      } else if (revocation.get().kind() != AuditKind.UNRECALL) {
        elsewhere++;
      }
    } else if (BY_HAND.stream().anyMatch(record.event()::is)
        && data.runs(record.side())
        && !data.database(record.side())
            .sql()
            .exists(
                "select 1 from audit_record where record_number = ? and hash = ?"
                    + " union select 1 from audit_start where record_number >= ?",
                record.number(),
                record.hash().toArray(),
                record.number())) {
      byHand.add(record);
    }
  }

  private void takeCopy(String marked) throws SQLException {
    if (!data.runs(Side.AUTHORITY)) {
      elsewhere++;
      return;
    }
    OrganisationId organisation =
        data.database(Side.AUTHORITY)
            .sql()
            .list(
                "select introduction from organisation",
                row -> Introduction.verify(Bytes.of(row.getBytes(1))).id())
            .getFirst();
    try {
      Bytes signed =
          Bytes.of(Base64.getUrlDecoder().decode(marked.substring(marked.indexOf(':') + 1)));
      if (marked.startsWith(Safeguards.LOG_MARK)) {
        safeguards.add(Safeguards.verify(signed, organisation));
      } else {
        found.addAll(Revocations.verify(signed, organisation).all());
      }
    } catch (IllegalArgumentException | DamagedException e) {
      unreadable++;
    }
  }

  private static Optional<Instant> prunedThrough(Sql sql) throws SQLException {
    return sql
        .list(
            "select recorded from audit_start",
            row -> row.getObject(1, OffsetDateTime.class).toInstant())
        .stream()
        .findAny();
  }

  private static Stream<Revocation> recorded(Sql sql, Instant since) {
    try {
      return sql
          .list(
              "select * from audit_record where recorded >= ? and kind in ('"
                  + String.join("', '", Revocation.recordKinds())
                  + "')",
              row ->
                  Revocation.in(
                      row.getObject("recorded", OffsetDateTime.class).toInstant(), event(row)),
              since.atOffset(ZoneOffset.UTC))
          .stream()
          .flatMap(Optional::stream);
    } catch (SQLException e) {
      throw Failures.of(e);
    }
  }

  /** With ids alone, which are all that tell two revocations apart. */
  private static AuditEvent event(ResultSet row) throws SQLException {
    return new AuditEvent(
        row.getString("kind"),
        row.getString("attempt"),
        new Named(row.getString("actor_id"), ""),
        named(row, "subject_id"),
        row.getString("roles").lines().map(line -> new Named(line.split(" ", 2)[0], "")).toList(),
        named(row, "device_id"),
        named(row, "file_id"),
        named(row, "partner_id"),
        row.getString("capsule"),
        row.getString("detail"));
  }

  private static @Nullable Named named(ResultSet row, String column) throws SQLException {
    String id = row.getString(column);
    return id == null ? null : new Named(id, "");
  }
}
