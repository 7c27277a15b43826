package org.roleseal.client.audit;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.ArchiveContents;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.ServerPort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.Names;

/** Writes the audit trail's oldest records to an archive, and has those of an archive pruned. */
public final class Archiver {
  /** One part to ask a side for. */
  private record Cut(Side side, long after, SignedCheckpoint through) {}

  private final Session session;

  public Archiver(Session session) {
    this.session = session;
  }

  /** The file appears only once it is on disk and has verified. */
  public ArchiveContents write(Path target, @Nullable Instant until, boolean names)
      throws IOException {
    if (Files.exists(target)) {
      throw new RolesealException.Conflict(
          Names.quote(target.toString())
              + " exists, and may be the only copy of pruned records: name a new file.");
    }
    // A temporary file is its owner's alone.
    Path draft = Files.createTempFile(target.toAbsolutePath().getParent(), ".roleseal-", ".tmp");
    try {
      fill(draft, plan(until), names);
      ArchiveContents contents = ArchiveFile.verify(draft, session.home()).contents();
      Files.move(draft, target);
      return contents;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Goes on where an earlier call was cut off. */
  public void prune(ArchiveFile archive) throws IOException {
    // Pruning must not destroy the evidence that the live records were tampered with.
    new TrailCheck(session, List.of(archive)).run(null, /* acceptRestores= */ true);
    for (Side side : List.of(Side.GATEWAY, Side.AUTHORITY)) {
      ServerPort server = TrailCheck.server(session, side);
      TrailStart start = server.trailStart();
      for (ArchiveFile.Part part : archive.parts(side)) {
        if (part.through().number() > start.number()) {
          server.pruneTrail(part.signed());
        }
      }
    }
  }

  /** Verifies the trail, since only that shows which checkpoints no restore has left behind. */
  private List<Cut> plan(@Nullable Instant until) throws IOException {
    List<Cut> cuts = new ArrayList<>();
    long authority = session.authority().trailStart().number();
    long gateway = session.gateway().trailStart().number();
    new TrailCheck(
            session,
            List.of(),
            (signed, checkpoint) -> {
              if (until == null || checkpoint.time().isBefore(until)) {
                boolean ofGateway = checkpoint.tip().side() == Side.GATEWAY;
                extend(cuts, ofGateway ? gateway : authority, signed, checkpoint);
              }
            })
        .run(null, /* acceptRestores= */ true);
    if (cuts.isEmpty()) {
      throw new RolesealException.NotFound(
          "The audit trail has no records under a checkpoint that old: give a later time.");
    }
    return cuts;
  }

  /** Moves the end of the last part to this checkpoint, or begins another if that one is full. */
  private static void extend(
      List<Cut> cuts, long start, SignedCheckpoint signed, Checkpoint checkpoint) {
    Side side = checkpoint.tip().side();
    if (cuts.isEmpty() || cuts.getLast().side() != side) {
      cuts.add(new Cut(side, start, signed));
    } else if (signed.number() - cuts.getLast().after() > Extension.MAX_RECORDS) {
      cuts.add(new Cut(side, cuts.getLast().through().number(), signed));
    } else {
      cuts.add(new Cut(side, cuts.removeLast().after(), signed));
    }
  }

  private void fill(Path draft, List<Cut> cuts, boolean names) throws IOException {
    try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
      ArchiveFile.writeHeading(out, session.home(), cuts.size());
      for (Cut cut : cuts) {
        var request = new ArchiveRequest(cut.after(), cut.through(), names);
        ArchiveFile.writeLine(out, TrailCheck.server(session, cut.side()).archivePart(request));
      }
      out.flush();
      file.force(true);
    }
  }
}
