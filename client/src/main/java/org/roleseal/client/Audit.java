package org.roleseal.client;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.ArchiveContents;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.audit.ArchiveFile;
import org.roleseal.client.audit.Archiver;
import org.roleseal.client.audit.TrailCheck;
import org.roleseal.client.audit.TrailNames;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.Cursor;
import org.roleseal.client.port.ServerPort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.OrganisationId;

/** The audit trail: the authority's chain and the gateway's, seen as one. */
public final class Audit {
  /** Takes the records of a listing one by one. */
  @FunctionalInterface
  public interface Visitor {
    void visit(AuditRecord record) throws IOException;
  }

  private final Session session;

  Audit(Session session) {
    this.session = session;
  }

  /**
   * Streams the records, oldest first, without verifying them. Auditors and administrators get all;
   * anyone else gets who opened their files, or was refused, and the gateway's records of the
   * spaces that they manage. A file in a space has today's path as its name, or else {@code
   * /SPACE/ID}.
   *
   * @return how many there were
   */
  public long list(AuditFilter filter, Visitor visitor) throws IOException {
    Me me = session.authority().me();
    boolean readsAll = me.administrator() || me.auditor();
    TrailNames names = new TrailNames(session, filter);
    Cursor<AuditRecord> authority = named(Side.AUTHORITY, names);
    Cursor<AuditRecord> gateway = named(Side.GATEWAY, names);
    for (long count = 0; ; count++) {
      if (readsAll
          && authority.hasNext()
          && !(gateway.hasNext() && gateway.peek().time().isBefore(authority.peek().time()))) {
        visitor.visit(authority.next());
      } else if (gateway.hasNext()) {
        visitor.visit(gateway.next());
      } else {
        return count;
      }
    }
  }

  /**
   * Has both chains signed up to now, and checks every record and checkpoint on this device,
   * against the pinned organisation. Throws {@link RolesealException.Damaged} with the side and the
   * record.
   *
   * @param earlier what an earlier call returned; without it, a trail that was cut or rewritten
   *     together with its checkpoints passes
   * @return what to keep, away from the servers, for a later call
   */
  public Checkpoints verify(@Nullable Checkpoints earlier) throws IOException {
    return verify(earlier, /* acceptRestores= */ false).checkpoints();
  }

  /**
   * As {@link #verify(Checkpoints)}, and also tells where a side was put back to an earlier state.
   *
   * @param acceptRestores whether a restore may have lost signed records; otherwise that is damage,
   *     unless the earlier checkpoints were made after it
   */
  public Verification verify(@Nullable Checkpoints earlier, boolean acceptRestores)
      throws IOException {
    return verify(earlier, acceptRestores, List.of());
  }

  /**
   * As {@link #verify(Checkpoints, boolean)}, and also checks these archives, and that they and the
   * live trail are one chain. They may come in any order, but none after the oldest may be missing.
   */
  public Verification verify(
      @Nullable Checkpoints earlier, boolean acceptRestores, List<Path> archives)
      throws IOException {
    if (earlier != null && (earlier.authority() == null || earlier.gateway() == null)) {
      throw new RolesealException.Invalid(
          "The earlier checkpoints lack a side: give those that a verification saved.");
    }
    List<ArchiveFile> files = new ArrayList<>();
    for (Path archive : archives) {
      files.add(ArchiveFile.verify(archive, session.home()));
    }
    return Failures.typed(() -> new TrailCheck(session, files).run(earlier, acceptRestores));
  }

  /**
   * Verifies the trail, and writes its records up to a checkpoint to a new file. It deletes none.
   *
   * @param until the archive ends at each side's last checkpoint before this; null for now
   * @param names whether to keep own files' names, which no later erasure can take out of the file
   */
  public ArchiveContents archive(Path file, @Nullable Instant until, boolean names)
      throws IOException {
    return Failures.typed(() -> new Archiver(session).write(file, until, names));
  }

  /**
   * Checks an archive by itself, with no server and no sign-in. Throws {@link
   * RolesealException.Damaged} with the side and the record.
   *
   * @param organisationId as in {@link Account}, from a source that you trust
   */
  public static ArchiveContents verifyArchive(Path file, String organisationId) throws IOException {
    return Failures.typed(
        () -> ArchiveFile.verify(file, OrganisationId.parse(organisationId)).contents());
  }

  /**
   * Verifies an archive and the trail, and has the archive's records deleted from the servers for
   * good. It is for administrators, and can be called again after a failure.
   */
  public ArchiveContents prune(Path archive) throws IOException {
    return Failures.typed(
        () -> {
          ArchiveFile file = ArchiveFile.verify(archive, session.home());
          new Archiver(session).prune(file);
          return file.contents();
        });
  }

  /** The time of the last record that is pruned from a side's chain, as its server says. */
  public Optional<Instant> prunedThrough(Side side) throws IOException {
    TrailStart start = server(side).trailStart();
    return Optional.ofNullable(start.prunedThrough());
  }

  private Cursor<AuditRecord> named(Side side, TrailNames names) {
    return new Cursor<>(
        after -> names.complete(server(side).auditRecords(names.forServers(), after)));
  }

  private ServerPort server(Side side) {
    return TrailCheck.server(session, side);
  }
}
