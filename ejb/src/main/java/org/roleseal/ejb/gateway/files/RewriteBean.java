package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.ReplacementEntity;
import org.roleseal.persistence.gateway.ReplacementRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Renames a file or shares it again. Its owner's device sends a new header for each version that
 * opens for them, and one transaction then puts them all into effect. A file in a space takes the
 * same way, to {@link SpaceRewrites} or {@link Moves}.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RewriteBean {

  @Inject private Owners owners;
  @Inject private Readers readers;
  @Inject private Catalogue catalogue;
  @Inject private HeaderChecks checks;
  @Inject private Replacements replacing;
  @Inject private FileRecords files;
  @Inject private ReplacementRecords replacements;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private SpaceRewrites inSpace;
  @Inject private Moves moves;
  @Inject private RepeatedMoves repeated;
  @Inject private RecallRecords recalls;
  @Inject private StoreTasks tasks;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** Changes nothing that a reader sees. */
  public void stage(String id, String rewriteId, long number, Replacement replacement) {
    Viewer viewer = owners.activeViewer();
    FileEntity seen = kept(viewer, id);
    RoleStanza stanza = checks.written(viewer.epoch(), viewer.caller().id(), replacement.header());
    String rewrite = Ids.parse(rewriteId, "a rewrite");
    String upload =
        replacement.uploadId() == null ? null : Ids.parse(replacement.uploadId(), "an upload");
    owners.change(
        seen,
        file -> {
          VersionEntity version =
              files.version(file.id(), number).orElseThrow(Catalogue::noSuchFile);
          replacing.checkFits(version, replacement, stanza);
          replacements.put(
              new ReplacementEntity(
                  version, rewrite, replacement.header(), upload, clock.instant()));
          return file;
        });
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
      return owners.change(seen, file -> apply(viewer.epoch(), file, rewriteId, rewrite.newName()));
    } else if (rewrite.newName() != null) {
      throw Refusal.invalid("A file in a space is renamed by a new revision of its entry.");
    }
    return owners.change(seen, file -> inSpace.apply(userId, file, rewriteId));
  }

  private Rewritten apply(
      Epoch epoch, FileEntity file, String rewriteId, @Nullable String newName) {
    List<NextHeader> all = checked(epoch, file, rewriteId);
    Event event = new Event(newName == null ? AuditKind.SHARE : AuditKind.RENAME);
    if (newName == null) {
      share(epoch, file, all);
    } else {
      event.detail("was " + Names.quote(file.name()));
      rename(file, Names.checkFileName(newName), all);
    }
    Set<RoleId> reach = epoch.reach(readers.roles(file.ownerId()));
    all.forEach(next -> keepReadable(epoch.organisation(), reach, next));
    List<VersionEntity> replaced = all.stream().map(next -> replacing.replace(file, next)).toList();
    if (newName == null) {
      replaced.forEach(VersionEntity::markShared);
    }
    file.follow(replaced.getLast());
    all.forEach(next -> replacing.link(file, next.version(), next.stanza()));
    if (all.getLast().rekeys()) {
      event.detail("rekeyed");
    }
    trail.record(trail.describe(event, all.getLast().stanza()));
    return Rewritten.of(file, all);
  }

  /**
   * Returns the new headers in order, ending with the latest version's. Earlier versions that
   * expired or were recalled may be missing, and are withdrawn.
   */
  private List<NextHeader> checked(Epoch epoch, FileEntity file, String rewriteId) {
    Map<String, ReplacementEntity> sent = replacing.take(file, rewriteId);
    List<NextHeader> all = new ArrayList<>();
    for (VersionEntity version : files.versions(file.id())) {
      ReplacementEntity one = sent.get(version.objectId());
      if (one != null && !version.recalledByAdministrator()) {
        all.add(new NextHeader(version, one, checks.checked(epoch, file.ownerId(), one.header())));
      } else if (version.hasEnded(clock.instant()) && version.version() != file.version()) {
        version.withdraw();
        recalls.withdraw(version);
      } else {
        throw file.recalledByAdministrator()
            ? Keeping.boundByAdministrator()
            : Replacements.changedMeanwhile();
      }
    }
    return all;
  }

  /** Undoes the owner's recall of the file, but not that of versions which a later one replaced. */
  private void share(Epoch epoch, FileEntity file, List<NextHeader> all) {
    Policy policy = all.getLast().stanza().capsule().policy();
    if (!all.stream().allMatch(next -> next.stanza().capsule().policy().equals(policy))) {
      throw Refusal.invalid("Sharing gives every version one policy: make the headers again.");
    }
    checks.checkNoneRetired(epoch, all.getLast().stanza());
    checkReachesReaders(all.getLast());
    recalls.recallAllOf(file.id(), Recaller.OWNER);
    for (NextHeader next : all) {
      if (file.recalled()) {
        next.version().lift(Recaller.OWNER);
      } else if (next.version().recalled()) {
        next.version().withdraw();
      }
    }
  }

  private void checkReachesReaders(NextHeader latest) {
    Instant expires = latest.stanza().contents().expires();
    if (expires != null
        && expires.equals(latest.version().expires())
        && !clock.instant().isBefore(expires)) {
      throw Refusal.invalid(
          "This file expired at " + expires + ": share it with a new expiry, or with none.");
    }
    checks.checkExpiryAhead(latest.stanza());
  }

  /**
   * Recalls nothing, so it may not change who reads. For the same reason a retired role may stay.
   */
  private void rename(FileEntity file, String name, List<NextHeader> all) {
    for (NextHeader next : all) {
      if (!Replacements.keepsTerms(next.version(), next.stanza())) {
        throw Refusal.invalid("Renaming keeps each version's policy and expiry: share it instead.");
      }
    }
    if (files.named(file.ownerId(), name).isPresent()) {
      throw Refusal.invalid(
          "You have a file called " + Names.quote(name) + " already: choose another name.");
    }
    file.rename(name);
  }

  /**
   * Lets an owner who shares a file to roles that they do not hold still open it after an expiry or
   * a recall.
   */
  private void keepReadable(OrganisationId home, Set<RoleId> reach, NextHeader next) {
    VersionEntity version = next.version();
    if (!Collections.disjoint(reach, next.stanza().capsule().policy().rolesIn(home))) {
      formerStanzas.forget(version);
    } else if (!Collections.disjoint(reach, version.policy().rolesIn(home))) {
      formerStanzas.keep(version, catalogue.stanza(version).body());
    }
  }
}
