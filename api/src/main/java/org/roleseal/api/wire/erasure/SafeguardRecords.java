package org.roleseal.api.wire.erasure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.erasure.Erasure.ErasedItem;
import org.roleseal.api.wire.erasure.Erasure.ItemKind;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;

/**
 * How the gateway's trail tells of erasures and holds, such that an export is enough to apply them
 * again. A record has their id as its capsule. If it tells of a second application, the system is
 * its actor, and its subject is who first made it.
 */
public final class SafeguardRecords {
  /** So many headers' ids fit into a detail. */
  private static final int PER_RECORD = 15;

  /** What one record says. */
  public record Line(AuditKind kind, @Nullable Named file, String detail) {}

  private SafeguardRecords() {}

  /** One for each file or folder, and as few as can be for the rest. */
  public static List<Line> linesOf(Erasure erasure) {
    List<Line> lines = new ArrayList<>();
    erasure.items().stream()
        .filter(item -> item.kind().hasFile())
        .forEach(
            item ->
                lines.add(
                    new Line(
                        AuditKind.ERASED,
                        named(item.spaceId(), item.id(), ""),
                        item.kind().words())));
    Stream.of(ItemKind.values())
        .filter(kind -> !kind.hasFile())
        .forEach(
            kind ->
                erasure.ids(kind).stream()
                    .sorted()
                    .gather(Gatherers.windowFixed(PER_RECORD))
                    .forEach(
                        ids ->
                            lines.add(
                                new Line(
                                    AuditKind.ERASED,
                                    null,
                                    kind.words() + ": " + String.join(" ", ids)))));
    return lines;
  }

  /**
   * The record of a hold's latest change. The reason is in quotes, as it may hold a name.
   *
   * @param name that of the own file or folder
   */
  public static Line lineOf(Hold hold, String name) {
    Named file = named(hold.spaceId(), hold.targetId(), name);
    boolean stands = hold.lifted() == null;
    if (hold.seconds() > 0) {
      return new Line(
          stands ? AuditKind.RETENTION_SET : AuditKind.RETENTION_ENDED,
          file,
          hold.seconds() + " seconds");
    }
    return new Line(
        stands ? AuditKind.HOLD_PLACED : AuditKind.HOLD_LIFTED,
        file,
        stands ? "'" + hold.reason() + "'" : "");
  }

  /** Throws {@link InvalidInputException} if the record is of these kinds, but was edited. */
  public static Optional<Safeguards> in(AuditRecord record) {
    AuditEvent event = record.event();
    String id = event.capsule();
    if (record.side() != Side.GATEWAY || id == null || event.partner() != null) {
      return Optional.empty();
    }
    Named by = requireNonNullElse(event.subject(), event.actor());
    String detail = requireNonNullElse(event.detail(), "");
    if (event.is(AuditKind.ERASURE)) {
      return Optional.of(
          Safeguards.of(new Erasure(id, record.time(), by, detail, List.of()).checked()));
    } else if (event.is(AuditKind.ERASED)) {
      return Optional.of(
          Safeguards.of(
              new Erasure(id, record.time(), by, "", items(event.file(), detail)).checked()));
    }
    return Stream.of(
            AuditKind.HOLD_PLACED,
            AuditKind.HOLD_LIFTED,
            AuditKind.RETENTION_SET,
            AuditKind.RETENTION_ENDED)
        .filter(event::is)
        .findAny()
        .map(kind -> Safeguards.of(hold(kind, record, by, detail)));
  }

  private static List<ErasedItem> items(@Nullable Named file, String detail) {
    List<String> parts = List.of(detail.split(": ", 2));
    ItemKind kind =
        Stream.of(ItemKind.values())
            .filter(one -> one.words().equals(parts.getFirst()))
            .findAny()
            .orElseThrow(SafeguardRecords::edited);
    return file == null
        ? Stream.of(parts.getLast().split(" ", -1))
            .map(id -> new ErasedItem(kind, id, null))
            .toList()
        : List.of(new ErasedItem(kind, file.id(), spaceOf(file)));
  }

  private static Hold hold(AuditKind kind, AuditRecord record, Named by, String detail) {
    Named file = record.event().file();
    boolean timed = kind == AuditKind.RETENTION_SET || kind == AuditKind.RETENTION_ENDED;
    if (file == null || (timed && !detail.matches("[0-9]{1,10} seconds"))) {
      throw edited();
    }
    var hold =
        new Hold(
            Ids.parse(requireNonNull(record.event().capsule()), "a hold"),
            spaceOf(file),
            file.id().isEmpty() ? "" : Ids.parse(file.id(), "a file"),
            file.id().isEmpty() && file.name().endsWith("/") ? file.name() : "",
            timed ? Long.parseLong(detail.replace(" seconds", "")) : 0,
            timed ? "" : detail.replaceAll("^'|'$", ""),
            by,
            record.time(),
            null);
    return kind == AuditKind.HOLD_LIFTED || kind == AuditKind.RETENTION_ENDED
        ? hold.liftedAt(record.time())
        : hold;
  }

  private static Named named(@Nullable String spaceId, String id, String name) {
    if (spaceId == null) {
      return new Named(id, name);
    }
    return (id.equals(spaceId) ? SpaceMention.of(spaceId) : SpaceMention.of(spaceId, id)).named();
  }

  private static @Nullable String spaceOf(Named file) {
    return SpaceMention.parse(file.name()).map(SpaceMention::spaceId).orElse(null);
  }

  private static InvalidInputException edited() {
    return new InvalidInputException(
        "A record of an erasure or a hold was edited: use an export as it was written.");
  }
}
