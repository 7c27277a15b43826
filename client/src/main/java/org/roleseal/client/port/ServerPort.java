package org.roleseal.client.port;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.RolesealException;

/**
 * What both sides of an organisation answer, for one signed-in user. A port is safe for many
 * threads. It throws a refusal as {@link Refusals#of} gives it, and {@link
 * RolesealException.Unreachable} if no answer came, in which case a change may have been made.
 */
public interface ServerPort {
  /** One page of this side's audit chain, oldest first. */
  Page<AuditRecord> auditRecords(AuditFilter filter, @Nullable String after) throws IOException;

  /** Has this side's audit chain signed up to its latest record. */
  void makeCheckpoint() throws IOException;

  /** How far this side's audit chain is pruned. */
  TrailStart trailStart() throws IOException;

  ArchivePart archivePart(ArchiveRequest request) throws IOException;

  /** Has the records of an archived part deleted. The chain must begin with them. */
  void pruneTrail(SignedPart part) throws IOException;

  /** Ends the caller's sign-in. Either side tells the other. */
  void signOut() throws IOException;
}
