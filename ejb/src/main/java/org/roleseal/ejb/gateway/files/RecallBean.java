package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;

/** Takes a file from its readers. It needs no right to read the file. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RecallBean {
  @Inject private Owners owners;
  @Inject private FileRecords files;
  @Inject private ReaderRecords users;
  @Inject private RecallRecords recalls;
  @Inject private GatewayChain capsules;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

  /** Every header that the stored file ever had, even while it is in the bin. */
  public Recalled recallStored(String id) {
    return owners.attempt(
        AuditKind.RECALL,
        id,
        viewer -> recallVersions(viewer, owners.recallable(viewer, id, "recall")));
  }

  /** A detached file; or, by a copy that still opens, the whole of a stored one. */
  public Recalled recall(RecallRequest request) {
    return trail.guard(
        () -> trail.describe(new Event(AuditKind.RECALL), request.stanza()),
        () -> recallBy(owners.activeViewer(), RoleStanza.verify(request.stanza())));
  }

  private Recalled recallVersions(Viewer viewer, FileEntity seen) {
    Recaller who = recaller(viewer, seen.ownerId(), seen.spaceId());
    return owners.change(
        seen,
        file -> {
          int versions = files.recallVersions(file, who);
          int headers = recalls.recallAllOf(file.id(), who);
          trees.followRecall(file);
          trail.record(by(viewer, who, trail.about(AuditKind.RECALL, file), file.spaceId()));
          return new Recalled(file.id(), Math.max(headers, versions));
        });
  }

  private Recalled recallBy(Viewer viewer, RoleStanza stanza) {
    if (!stanza.capsule().origin().equals(viewer.epoch().organisation())) {
      throw Refusal.notAllowed(
          "This file comes from another organisation: ask its writer there to recall it.");
    } else if (SpaceRules.keyIn(stanza).isPresent()) {
      throw Refusal.invalid(
          "A space's key cannot be recalled: take people out of the space instead.");
    }
    Bytes capsuleId = stanza.capsuleId();
    String fileId = capsules.capsule(capsuleId).map(CapsuleEntity::fileId).orElse(null);
    Optional<FileEntity> stored = Optional.ofNullable(fileId).flatMap(files::find);
    String ownerId = stored.map(FileEntity::ownerId).orElse(stanza.writer().userId());
    String spaceId = stanza.spaceId().orElse(null);
    if (spaceId != null && !viewer.caller().administrator()) {
      rights.require(viewer.caller().id(), spaceId, SpaceRight.MANAGE);
    } else if (!viewer.manages(ownerId)) {
      // In the same words, whether or not the file is still stored.
      throw Refusal.notAllowed(
          "Only its owner or writer, or an administrator, can recall this file: ask one of them.");
    }
    Recaller who = recaller(viewer, ownerId, spaceId);
    if (stored.isPresent()) {
      return isSpent(capsuleId, who)
          ? new Recalled(fileId, 0)
          : recallVersions(viewer, stored.get());
    }
    return transactions.call(
        () -> {
          users.lock(ownerId);
          int headers = recallUnstored(capsuleId, fileId, who);
          trail.record(
              by(viewer, who, trail.describe(new Event(AuditKind.RECALL), stanza), spaceId));
          return new Recalled(fileId, headers);
        });
  }

  /**
   * A copy that they have recalled, or that a share replaced, can no longer be used to recall the
   * stored file.
   */
  private boolean isSpent(Bytes capsuleId, Recaller who) {
    return recalls.isRecalledBy(capsuleId, who)
        || (recalls.isRecalledBy(capsuleId, Recaller.OWNER)
            && files.versionOf(capsuleId).filter(v -> v.isRecalledBy(Recaller.OWNER)).isEmpty());
  }

  /** A purged file's copies are still recalled together. */
  private int recallUnstored(Bytes capsuleId, @Nullable String purgedFileId, Recaller who) {
    if (recalls.isRecalledBy(capsuleId, who)) {
      return 0;
    } else if (purgedFileId != null) {
      return recalls.recallAllOf(purgedFileId, who);
    }
    recalls.recall(capsuleId, who);
    return 1;
  }

  /** An administrator who owns the file, or manages its space, recalls it as its owner. */
  private Recaller recaller(Viewer viewer, String ownerId, @Nullable String spaceId) {
    String userId = viewer.caller().id();
    if (spaceId == null ? userId.equals(ownerId) : rights.isManager(spaceId, userId)) {
      return Recaller.OWNER;
    } else if (!viewer.caller().administrator()) {
      throw Refusal.notAllowed("You no longer manage this file's space: ask one who does.");
    }
    return Recaller.ADMINISTRATOR;
  }

  /** After a restore, a recall counts as the owner's if its record has the actor as its subject. */
  private static Event by(Viewer viewer, Recaller who, Event event, @Nullable String spaceId) {
    return spaceId != null && who == Recaller.OWNER
        ? event.subject(viewer.caller().id(), viewer.caller().name())
        : event;
  }
}
