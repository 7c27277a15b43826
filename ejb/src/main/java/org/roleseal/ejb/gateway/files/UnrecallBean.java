package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;

/** Lifts an administrator's recall. What the owner recalled or replaced stays so. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UnrecallBean {
  @Inject private Owners owners;
  @Inject private FileRecords files;
  @Inject private ReaderRecords users;
  @Inject private RecallRecords recalls;
  @Inject private GatewayChain capsules;
  @Inject private Trees trees;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

  /** Even while it is in the bin. */
  public Unrecalled unrecallStored(String id) {
    return owners.attempt(
        AuditKind.UNRECALL,
        id,
        viewer -> owners.change(owners.recallable(viewer, id, "unrecall"), this::liftVersions));
  }

  /** A detached file; or, by a copy, the whole of a stored one. */
  public Unrecalled unrecall(RecallRequest request) {
    return trail.guard(
        () -> trail.describe(new Event(AuditKind.UNRECALL), request.stanza()),
        () -> liftBy(owners.activeViewer(), RoleStanza.verify(request.stanza())));
  }

  private Unrecalled liftVersions(FileEntity file) {
    files.unrecallVersions(file);
    trees.followRecall(file);
    int headers = recalls.liftAllOf(file.id());
    trail.record(trail.about(AuditKind.UNRECALL, file));
    return new Unrecalled(file.id(), headers, file.recalled());
  }

  private Unrecalled liftBy(Viewer viewer, RoleStanza stanza) {
    if (!stanza.capsule().origin().equals(viewer.epoch().organisation())) {
      throw Refusal.notAllowed(
          "This file comes from another organisation: ask an administrator there to lift its"
              + " recall.");
    }
    String fileId = capsules.capsule(stanza.capsuleId()).map(CapsuleEntity::fileId).orElse(null);
    return Optional.ofNullable(fileId)
        .flatMap(files::find)
        .map(stored -> owners.change(stored, this::liftVersions))
        .orElseGet(() -> transactions.call(() -> liftUnstored(stanza, fileId)));
  }

  private Unrecalled liftUnstored(RoleStanza stanza, @Nullable String purgedFileId) {
    users.lock(stanza.writer().userId());
    Bytes capsuleId = stanza.capsuleId();
    boolean byOwner = recalls.isRecalledBy(capsuleId, Recaller.OWNER);
    int headers = purgedFileId == null ? recalls.lift(capsuleId) : recalls.liftAllOf(purgedFileId);
    trail.record(trail.describe(new Event(AuditKind.UNRECALL), stanza));
    return new Unrecalled(purgedFileId, headers, byOwner);
  }
}
