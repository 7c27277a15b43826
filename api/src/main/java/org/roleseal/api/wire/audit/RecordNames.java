package org.roleseal.api.wire.audit;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;

/** The places of a record in which a file's name can stand, and the record without it. */
public final class RecordNames {
  /** Stands for a name or a detail that an erasure took out. */
  public static final String ERASED = "(erased)";

  /** Stands for a name in an archive that was made without them. */
  public static final String LEFT_OUT = "(left out)";

  private static final Pattern VERSION = Pattern.compile("version [0-9]+");

  /** A detail has a name only in quotes or in a request's query, and may be cut off within it. */
  private static final Pattern FROM_FIRST_NAME = Pattern.compile("(?s)((?<!\\w)'|\\?).*");

  private RecordNames() {}

  /** The event as an erasure leaves it. This is hashed, so it is part of the format. */
  public static AuditEvent erased(AuditEvent event) {
    String detail = event.detail();
    boolean stays = detail == null || VERSION.matcher(detail).matches() || isAboutTheTrail(event);
    return event.withTexts(inPlaceOfName(event, ERASED), stays ? detail : ERASED);
  }

  /** The event with no file's name, and with as much of its detail as cannot hold one. */
  public static AuditEvent leftOut(AuditRecord record) {
    AuditEvent event = record.event();
    String detail = event.detail();
    boolean knowsFiles = record.side() == Side.GATEWAY || event.is(AuditKind.REFUSAL);
    if (detail != null && knowsFiles && !isAboutTheTrail(event)) {
      detail = FROM_FIRST_NAME.matcher(detail).replaceFirst("…");
    }
    return event.withTexts(inPlaceOfName(event, LEFT_OUT), detail);
  }

  /** Empty if the record has no file, or has only its id. */
  public static String fileName(AuditEvent event) {
    String name = event.file() == null ? "" : event.file().name();
    return SpaceMention.parse(name).isPresent() ? "" : name;
  }

  private static @Nullable String inPlaceOfName(AuditEvent event, String mark) {
    String name = fileName(event);
    return name.isEmpty() || name.equals(ERASED) ? null : mark;
  }

  /** Verifying reads the details of these, so they are never taken out. */
  private static boolean isAboutTheTrail(AuditEvent event) {
    return Stream.of(
            AuditKind.ERASURE, AuditKind.RESTORED, AuditKind.TRAIL_ARCHIVED, AuditKind.TRAIL_PRUNED)
        .anyMatch(event::is);
  }
}
