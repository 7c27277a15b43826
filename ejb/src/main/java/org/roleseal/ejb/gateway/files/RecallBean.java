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
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Caller;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.Transactions;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;

/** Ends all access to a file, for good. It needs no right to read the file. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RecallBean {
  @Inject private Owners owners;
  @Inject private FileRecords files;
  @Inject private ReaderRecords users;
  @Inject private RecallRecords recalls;
  @Inject private GatewayChain capsules;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

  /** Every header that the stored file ever had, even while it is in the bin. */
  public Recalled recallStored(String id) {
    return owners.attempt(
        AuditKind.RECALL,
        id,
        viewer -> owners.change(owners.managed(viewer, id, "recall"), this::recallVersions));
  }

  /** A detached file; or, by a copy that still opens, the whole of a stored one. */
  public Recalled recall(RecallRequest request) {
    return trail.guard(
        () -> trail.describe(new Event(AuditKind.RECALL), request.stanza()),
        () -> recallBy(owners.activeViewer(), RoleStanza.verify(request.stanza())));
  }

  private Recalled recallVersions(FileEntity file) {
    files.recallVersions(file);
    int headers = recalls.recallAllOf(file.id());
    trail.record(trail.about(AuditKind.RECALL, file));
    return new Recalled(file.id(), headers);
  }

  private Recalled recallBy(Viewer viewer, RoleStanza stanza) {
    if (!stanza.capsule().origin().equals(viewer.epoch().organisation())) {
      throw Refusal.notAllowed(
          "This file comes from another organisation: ask its writer there to recall it.");
    }
    Bytes capsuleId = stanza.capsuleId();
    String fileId = capsules.capsule(capsuleId).map(CapsuleEntity::fileId).orElse(null);
    Optional<FileEntity> stored = Optional.ofNullable(fileId).flatMap(files::find);
    String ownerId = stored.map(FileEntity::ownerId).orElse(stanza.writer().userId());
    if (!viewer.manages(ownerId)) {
      // In the same words, whether or not the file is still stored.
      throw Refusal.notAllowed(
          "Only its owner or writer, or an administrator, can recall this file: ask one of them.");
    } else if (stored.isPresent() && recalls.recalledAt(capsuleId).isEmpty()) {
      return owners.change(stored.get(), this::recallVersions);
    }
    return transactions.call(
        () -> {
          users.lock(ownerId);
          int headers = recallUnstored(capsuleId, fileId);
          trail.record(trail.describe(new Event(AuditKind.RECALL), stanza));
          return new Recalled(fileId, headers);
        });
  }

  /** A purged file's copies are still recalled together. */
  private int recallUnstored(Bytes capsuleId, @Nullable String purgedFileId) {
    if (recalls.recalledAt(capsuleId).isPresent()) {
      return 0;
    } else if (purgedFileId != null) {
      return recalls.recallAllOf(purgedFileId);
    }
    recalls.recall(capsuleId);
    return 1;
  }
}
