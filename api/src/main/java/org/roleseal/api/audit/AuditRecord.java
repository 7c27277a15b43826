package org.roleseal.api.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;

/**
 * An event in its place in one side's chain.
 *
 * @param number counts from 1 on each side, without gaps
 * @param hash covers this record {@link #asRecorded}, and all before it
 * @param recordedName what the server has as the file's name, where a device has put a path in a
 *     space in its place
 */
public record AuditRecord(
    Side side,
    long number,
    Instant time,
    AuditEvent event,
    Bytes hash,
    @Nullable String recordedName) {

  public AuditRecord(Side side, long number, Instant time, AuditEvent event, Bytes hash) {
    this(side, number, time, event, hash, null);
  }

  /** The same record, with this as its file's name. */
  public AuditRecord showing(String path) {
    Named file = asRecorded().event.file();
    return file == null
        ? this
        : new AuditRecord(side, number, time, withFileName(path), hash, file.name());
  }

  /** The record as its server has it, which holds no name from inside a space. */
  public AuditRecord asRecorded() {
    return recordedName == null
        ? this
        : new AuditRecord(side, number, time, withFileName(recordedName), hash);
  }

  private AuditEvent withFileName(String name) {
    Named file = event.file();
    return new AuditEvent(
        event.kind(),
        event.attempt(),
        event.actor(),
        event.subject(),
        event.roles(),
        event.device(),
        file == null ? null : new Named(file.id(), name),
        event.partner(),
        event.capsule(),
        event.detail());
  }
}
