package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReplacementEntity;
import org.roleseal.persistence.gateway.ReplacementRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Renames a file or shares it again. Its owner's device sends a new header for each version that
 * opens for them, and one transaction then puts them all into effect. That is done by {@link
 * OwnRewrites}, {@link SpaceRewrites} or {@link Moves}.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RewriteBean {
  @Inject private Owners owners;
  @Inject private Catalogue catalogue;
  @Inject private HeaderChecks checks;
  @Inject private Replacements replacing;
  @Inject private FileRecords files;
  @Inject private ReplacementRecords replacements;
  @Inject private OwnRewrites own;
  @Inject private SpaceRewrites inSpace;
  @Inject private Moves moves;
  @Inject private RepeatedMoves repeated;
  @Inject private StoreTasks tasks;
  @Inject private InstantSource clock;

  /** Takes all of these headers or none. It changes nothing that a reader sees. */
  public void stage(String id, String rewriteId, List<NewHeaders.NewHeader> headers) {
    Viewer viewer = owners.activeViewer();
    FileEntity seen = kept(viewer, id);
    Attempt.checkCount(headers);
    var passed = new Passed();
    List<RoleStanza> stanzas =
        headers.stream()
            .map(one -> one.replacement().header())
            .map(header -> checks.written(viewer.epoch(), viewer.caller().id(), header, passed))
            .toList();
    String rewrite = Ids.parse(rewriteId, "a rewrite");
    owners.change(
        seen,
        file -> {
          IntStream.range(0, headers.size())
              .mapToObj(i -> fitting(file, rewrite, headers.get(i), stanzas.get(i)))
              .toList()
              .forEach(replacements::put);
          return file;
        });
  }

  private ReplacementEntity fitting(
      FileEntity file, String rewriteId, NewHeaders.NewHeader sent, RoleStanza stanza) {
    if (!Ids.parse(sent.fileId(), "a file").equals(file.id())) {
      throw Refusal.invalid("A rewrite takes the headers of one file: begin another.");
    }
    Replacement next = sent.replacement();
    String uploadId = next.uploadId() == null ? null : Ids.parse(next.uploadId(), "an upload");
    VersionEntity version =
        files.version(file.id(), sent.version()).orElseThrow(Catalogue::noSuchFile);
    replacing.checkFits(version, next, stanza);
    return new ReplacementEntity(version, rewriteId, next.header(), uploadId, clock.instant());
  }

  /**
   * Gives versions of any files in a space new headers at once, each taken or refused by itself.
   */
  public WriteResults rewriteIn(String spaceId, List<NewHeaders.NewHeader> headers) {
    Viewer viewer = owners.activeViewer();
    return catalogue.describeAll(
        viewer.epoch(),
        inSpace.applyEach(viewer.caller().id(), Ids.parse(spaceId, "a space"), headers));
  }

  public FileInfo commit(String id, String rewriteId, Rewrite rewrite) {
    AuditKind inPlace = rewrite.newName() == null ? AuditKind.SHARE : AuditKind.RENAME;
    return owners.attempt(
        rewrite.move() == null ? inPlace : AuditKind.MOVE,
        id,
        viewer -> {
          FileEntity seen;
          try {
            seen = kept(viewer, id);
          } catch (Refusal e) {
            return catalogue.describe(viewer.epoch(), movedAlready(viewer, rewrite.move(), e));
          }
          Rewritten done = carryOut(viewer, seen, Ids.parse(rewriteId, "a rewrite"), rewrite);
          tasks.attempt(done.objects());
          return catalogue.describe(viewer.epoch(), done.file());
        });
  }

  /** A file that has moved is not found by its old id. */
  private FileEntity movedAlready(Viewer viewer, @Nullable Move move, Refusal refusal) {
    if (move == null || refusal.fault() != Fault.NOT_FOUND) {
      throw refusal;
    }
    return repeated.outcome(viewer.caller().id(), move).orElseThrow(() -> refusal);
  }

  private FileEntity kept(Viewer viewer, String id) {
    return owners.kept(viewer, id, "share or rename");
  }

  private Rewritten carryOut(Viewer viewer, FileEntity seen, String rewriteId, Rewrite rewrite) {
    String userId = viewer.caller().id();
    if (rewrite.move() != null) {
      return moves.move(userId, seen, rewriteId, rewrite.move(), rewrite.newName());
    } else if (seen.spaceId() == null) {
      String name = rewrite.newName();
      return owners.change(
          seen,
          file ->
              name == null
                  ? own.share(viewer.epoch(), file, rewriteId)
                  : own.rename(viewer.epoch(), file, rewriteId, Names.checkFileName(name)));
    } else if (rewrite.newName() != null) {
      throw Refusal.invalid("A file in a space is renamed by a new revision of its entry.");
    }
    return owners.change(seen, file -> inSpace.apply(userId, file, rewriteId));
  }
}
