package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.function.Function;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;

/**
 * Who may change a stored file, and the lock under which they do. For a file in a space, the
 * owner's lock is the space's, and its managers stand for the owner.
 */
@ApplicationScoped
public class Owners {
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private ReaderRecords users;
  @Inject private FileRecords files;
  @Inject private Catalogue catalogue;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

  Viewer viewer() {
    Caller caller = callers.current();
    return Viewer.of(
        caller, gateway.epoch(), readers.roles(caller.id()), readers.isRevoked(caller.id()));
  }

  Viewer activeViewer() {
    Viewer viewer = viewer();
    checkNotRevoked(viewer);
    return viewer;
  }

  void checkNotRevoked(Viewer viewer) {
    if (viewer.revoked()) {
      readers.active(viewer.caller().id());
    }
  }

  /**
   * An own file of the caller's or, for an administrator, of anyone's. It may be in the bin.
   *
   * @param verb what they want to do, for the error
   */
  FileEntity managed(Viewer viewer, String id, String verb) {
    return files
        .find(Ids.parse(id, "a file"))
        .filter(file -> file.spaceId() == null && viewer.manages(file.ownerId()))
        .orElseThrow(() -> refusal(viewer, id, "or an administrator can " + verb + " this file."));
  }

  /** As {@link #managed}, or a file in a space for its managers and for administrators. */
  FileEntity recallable(Viewer viewer, String id, String verb) {
    return files
        .find(Ids.parse(id, "a file"))
        .filter(file -> viewer.manages(file.ownerId()) || managesSpaceOf(viewer, file))
        .orElseGet(() -> managed(viewer, id, verb));
  }

  /** As {@link #owned}, or a file in a space that the caller manages, which may be in its bin. */
  FileEntity kept(Viewer viewer, String id, String verb) {
    return files
        .find(Ids.parse(id, "a file"))
        .filter(file -> isOwned(viewer, file) || managesSpaceOf(viewer, file))
        .orElseThrow(() -> refusal(viewer, id, "can " + verb + " this file."));
  }

  private boolean managesSpaceOf(Viewer viewer, FileEntity file) {
    return rights.isManager(file.spaceId(), viewer.caller().id());
  }

  private static boolean isOwned(Viewer viewer, FileEntity file) {
    return file.ownerId().equals(viewer.caller().id()) && !file.isBinned();
  }

  /** A file of the caller's own that is not in the bin. */
  FileEntity owned(Viewer viewer, String id) {
    return files
        .find(Ids.parse(id, "a file"))
        .filter(file -> isOwned(viewer, file))
        .orElseThrow(() -> refusal(viewer, id, "can share or rename this file."));
  }

  /** Records the refusal, if what the caller tries on a file comes to one. */
  <T> T attempt(AuditKind kind, String id, Function<Viewer, T> work) {
    return trail.guard(() -> trail.aboutFile(kind, id), () -> work.apply(activeViewer()));
  }

  /** Runs in a transaction, under the owner's lock, on the file as it is by then. */
  <T> T change(FileEntity seen, Function<FileEntity, T> work) {
    return transactions.call(
        () -> {
          lock(seen);
          return work.apply(stillAs(seen));
        });
  }

  void lock(FileEntity file) {
    if (file.spaceId() == null) {
      users.lock(file.ownerId());
    } else {
      trees.lock(file.ownerId());
    }
  }

  /** The file as it is now. Needs its owner's lock. */
  FileEntity stillAs(FileEntity seen) {
    FileEntity file = files.find(seen.id()).orElseThrow(Catalogue::noSuchFile);
    if (!file.ownerId().equals(seen.ownerId())
        || !Objects.equals(file.keptUntil(), seen.keptUntil())) {
      throw Refusal.conflict(
          "This file was removed, restored or handed on meanwhile: list it again.");
    }
    return file;
  }

  /** Throws "not found" itself for a file that the caller may not see. */
  private Refusal refusal(Viewer viewer, String id, String rest) {
    FoundFile file = catalogue.find(viewer.sight(), id);
    String owner = Names.quote(file.owner());
    return Refusal.notAllowed(
        file.space() == null
            ? "Only its owner, " + owner + ", " + rest
            : "This file belongs to the space "
                + owner
                + ". Its editors change it there, and only a manager can recall it, prune it, rekey"
                + " it or move it out: ask one.");
  }
}
