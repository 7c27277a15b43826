package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.Pruned;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** Deletes a file's earlier versions for good, for its owner or a manager of its space. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PruneBean {
  @Inject private Owners owners;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private FileRecords files;
  @Inject private Deletions deletions;
  @Inject private StoreTasks tasks;
  @Inject private Holds holds;
  @Inject private Trail trail;

  /** The latest version stays, whatever the number. */
  public Pruned prune(String id, long before) {
    if (before < 1) {
      throw Refusal.invalid("The parameter 'before' is the first version to keep: give 1 or more.");
    }
    List<String> objects =
        owners.attempt(
            AuditKind.PRUNE,
            id,
            viewer ->
                owners.change(
                    owners.kept(viewer, id, "prune"), file -> apply(viewer, file, before)));
    tasks.attempt(objects);
    return new Pruned(objects.size());
  }

  private List<String> apply(Viewer viewer, FileEntity file, long before) {
    long first = Math.min(before, file.version());
    List<VersionEntity> old =
        files.versions(file.id()).stream().filter(one -> one.version() < first).toList();
    if (!old.isEmpty()) {
      holds.checkFree(file, first);
    }
    String spaceId = file.spaceId();
    if (spaceId != null) {
      rights.require(viewer.caller().id(), spaceId, SpaceRight.MANAGE).writable();
      if (trees.isInBin(spaceId, file.id())) {
        throw Catalogue.noSuchFile();
      }
      trees.lock(spaceId).resize(file, -old.stream().mapToLong(VersionEntity::sealedLength).sum());
    }
    List<String> objects = deletions.ofVersions(file, old);
    if (!objects.isEmpty()) {
      trail.record(trail.about(AuditKind.PRUNE, file).detail("versions before " + first));
    }
    return objects;
  }
}
