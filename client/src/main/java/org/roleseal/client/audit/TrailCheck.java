package org.roleseal.client.audit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.Cursor;
import org.roleseal.client.port.ServerPort;
import org.roleseal.client.session.Session;

/** One verification of both sides' chains, with any archives of them. */
public final class TrailCheck {
  private final Session session;
  private final List<ArchiveFile> archives;
  private final BiConsumer<SignedCheckpoint, Checkpoint> onMatch;
  private final List<ChainCheck> done = new ArrayList<>();

  public TrailCheck(Session session, List<ArchiveFile> archives) {
    this(session, archives, (_, _) -> {});
  }

  /** The last is told of each stored checkpoint that the records lead to, in each side's order. */
  TrailCheck(
      Session session,
      List<ArchiveFile> archives,
      BiConsumer<SignedCheckpoint, Checkpoint> onMatch) {
    this.session = session;
    this.archives = archives;
    this.onMatch = onMatch;
  }

  public static ServerPort server(Session session, Side side) {
    return side == Side.AUTHORITY ? session.authority() : session.gateway();
  }

  public Verification run(@Nullable Checkpoints earlier, boolean acceptRestores)
      throws IOException {
    List<RolesealException> unsigned = new ArrayList<>();
    for (Side side : Side.values()) {
      requestCheckpoint(side).ifPresent(unsigned::add);
    }
    Checkpoints latest = session.authority().latestCheckpoints();
    for (Side side : Side.values()) {
      check(side, latest.of(side), Optional.ofNullable(earlier).flatMap(kept -> kept.of(side)));
    }
    if (!acceptRestores) {
      refuseLosses();
    }
    if (!unsigned.isEmpty()) {
      throw unsigned.getFirst();
    } else if (latest.authority() == null || latest.gateway() == null) {
      throw new RolesealException.Damaged(
          "The authority shows no checkpoint, though it has just made one: tell the operator.");
    }
    return new Verification(
        latest.authority(),
        latest.gateway(),
        done.stream().flatMap(chain -> chain.restores().stream()).toList(),
        done.stream().flatMap(chain -> chain.erasures().stream()).toList(),
        done.stream().flatMap(chain -> chain.pruning().stream()).toList());
  }

  private void check(
      Side side, Optional<SignedCheckpoint> latest, Optional<SignedCheckpoint> earlier)
      throws IOException {
    ServerPort server = server(session, side);
    TrailStart start = server.trailStart();
    var checkpoints =
        new Cursor<SignedCheckpoint>(after -> session.authority().checkpoints(side, after));
    ChainCheck chain = new ChainCheck(session.home(), side, checkpoints, onMatch);
    ChainTip live = chain.tipAt(start);
    Archives archived = new Archives(archives, live);
    chain.beginAt(archived.first(), live);
    try {
      chain.run(
          archived.records(after -> server.auditRecords(AuditFilter.ALL, after)), latest, earlier);
    } catch (RolesealException.Damaged e) {
      throw start.equals(server.trailStart())
          ? e
          : Failures.caused(
              new RolesealException.Conflict(
                  "The audit trail was pruned while it was being verified: try again."),
              e);
    }
    archived.checkAllMet();
    done.add(chain);
  }

  private void refuseLosses() throws RolesealException {
    String losses =
        done.stream()
            .flatMap(chain -> chain.newLosses().stream())
            .map(Verification.Restore::sentence)
            .collect(Collectors.joining(" "));
    if (!losses.isEmpty()) {
      throw new RolesealException.Damaged(
          losses
              + " If the operator confirms it, verify with --accept-restores and save the"
              + " checkpoints.");
    }
  }

  /**
   * A damaged chain gets no checkpoint. That failure is returned for later, since checking the
   * chain gives a more exact one.
   */
  private Optional<RolesealException> requestCheckpoint(Side side) throws IOException {
    try {
      server(session, side).makeCheckpoint();
      return Optional.empty();
    } catch (RolesealException.Damaged | RolesealException.Unexpected e) {
      return Optional.of(e);
    }
  }
}
