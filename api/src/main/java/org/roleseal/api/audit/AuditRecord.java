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
 * @param address the IP address from which the actor called; others than the actor see it only if
 *     they are auditors or administrators
 * @param proof absent from release 1's records until they are blanked, and for those who may not
 *     verify the trail
 */
public record AuditRecord(
    Side side,
    long number,
    Instant time,
    AuditEvent event,
    Bytes hash,
    @Nullable String recordedName,
    @Nullable String address,
    @Nullable RecordProof proof) {

  public AuditRecord(Side side, long number, Instant time, AuditEvent event, Bytes hash) {
    this(side, number, time, event, hash, null, null, null);
  }

  /** The same record, with this as its file's name. */
  public AuditRecord showing(String path) {
    Named file = asRecorded().event.file();
    return file == null ? this : withFileName(path, file.name());
  }

  /** The record as its server has it, which holds no name from inside a space. */
  public AuditRecord asRecorded() {
    return recordedName == null ? this : withFileName(recordedName, null);
  }

  private AuditRecord withFileName(String name, @Nullable String recorded) {
    AuditEvent renamed = event.withTexts(name, event.detail());
    return new AuditRecord(side, number, time, renamed, hash, recorded, address, proof);
  }
}
