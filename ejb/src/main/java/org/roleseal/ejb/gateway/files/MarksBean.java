package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.roleseal.api.wire.files.Marks;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Gives owners the content marks of their files. A mark confirms a guess at the content, so it goes
 * only to an owner who could open that version now. A stolen device could mark other content as the
 * owner's own, so its marks end with its revocation.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MarksBean {
  @Inject private Owners owners;
  @Inject private Readers readers;
  @Inject private ReaderRecords users;
  @Inject private FileRecords files;

  public Marks find(MarksRequest request) {
    if (request.fileIds().size() > MarksRequest.MAX_FILES) {
      throw Refusal.tooLarge(
          "One request names at most " + MarksRequest.MAX_FILES + " files: send smaller batches.");
    }
    List<String> ids = request.fileIds().stream().map(id -> Ids.parse(id, "a file")).toList();
    Viewer viewer = owners.activeViewer();
    Epoch epoch = viewer.epoch();
    String ownerId = viewer.caller().id();
    Set<String> devices = users.unrevokedDevices(ownerId);
    // An administrator's own reach is every role, which is for seeing files and not for opening.
    Set<RoleId> reach = epoch.reach(readers.roles(ownerId));
    List<Marks.ContentMark> marks = new ArrayList<>();
    for (VersionEntity version : files.latestVersions(ownerId, ids)) {
      Bytes mark = version.contentMark();
      if (mark != null
          && (version.markDevice() == null || devices.contains(version.markDevice()))
          && !version.recalledByAdministrator()
          && !Collections.disjoint(reach, version.policy().rolesIn(epoch.organisation()))) {
        marks.add(new Marks.ContentMark(version.fileId(), mark));
      }
    }
    return new Marks(marks);
  }
}
