package org.roleseal.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.people.Me;
import org.roleseal.client.audit.ChainCheck;
import org.roleseal.client.audit.TrailNames;
import org.roleseal.client.port.Cursor;
import org.roleseal.client.port.ServerPort;
import org.roleseal.client.session.Session;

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
    if (earlier != null && (earlier.authority() == null || earlier.gateway() == null)) {
      throw new RolesealException.Invalid(
          "The earlier checkpoints lack a side: give those that a verification saved.");
    }
    List<RolesealException> unsigned = new ArrayList<>();
    for (Side side : Side.values()) {
      requestCheckpoint(side).ifPresent(unsigned::add);
    }
    Checkpoints latest = session.authority().latestCheckpoints();
    List<Verification.Restore> restores = checkChains(latest, earlier, acceptRestores);
    if (!unsigned.isEmpty()) {
      throw unsigned.getFirst();
    } else if (latest.authority() == null || latest.gateway() == null) {
      throw new RolesealException.Damaged(
          "The authority shows no checkpoint, though it has just made one: tell the operator.");
    }
    return new Verification(latest.authority(), latest.gateway(), restores);
  }

  private List<Verification.Restore> checkChains(
      Checkpoints latest, @Nullable Checkpoints earlier, boolean acceptRestores)
      throws IOException {
    List<Verification.Restore> restores = new ArrayList<>();
    List<Verification.Restore> losses = new ArrayList<>();
    for (Side side : Side.values()) {
      ChainCheck check = new ChainCheck(session.home(), side, checkpoints(side));
      check.run(
          records(side),
          latest.of(side),
          Optional.ofNullable(earlier).flatMap(kept -> kept.of(side)));
      restores.addAll(check.restores());
      losses.addAll(check.newLosses());
    }
    if (!acceptRestores && !losses.isEmpty()) {
      throw new RolesealException.Damaged(
          losses.stream().map(Verification.Restore::sentence).collect(Collectors.joining(" "))
              + " If the operator confirms it, verify with --accept-restores and save the"
              + " checkpoints.");
    }
    return restores;
  }

  /**
   * A damaged chain gets no checkpoint. That failure is returned for later, since checking the
   * chain gives a more exact one.
   */
  private Optional<RolesealException> requestCheckpoint(Side side) throws IOException {
    try {
      server(side).makeCheckpoint();
      return Optional.empty();
    } catch (RolesealException.Damaged | RolesealException.Unexpected e) {
      return Optional.of(e);
    }
  }

  private Cursor<AuditRecord> records(Side side) {
    return new Cursor<>(after -> server(side).auditRecords(AuditFilter.ALL, after));
  }

  private Cursor<AuditRecord> named(Side side, TrailNames names) {
    return new Cursor<>(
        after -> names.complete(server(side).auditRecords(names.forServers(), after)));
  }

  private Cursor<SignedCheckpoint> checkpoints(Side side) {
    return new Cursor<>(after -> session.authority().checkpoints(side, after));
  }

  private ServerPort server(Side side) {
    return side == Side.AUTHORITY ? session.authority() : session.gateway();
  }
}
