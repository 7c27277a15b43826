package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.ReplacementEntity;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Gives versions in a space new headers, for its present policy or under a new file key. It lifts
 * no recall, and works in the bin and in an archived space too. Needs the space's lock.
 */
@ApplicationScoped
public class SpaceRewrites {
  @Inject private SpaceRights rights;
  @Inject private HeaderChecks checks;
  @Inject private Replacements replacing;
  @Inject private FileRecords files;
  @Inject private RecallRecords recalls;
  @Inject private Trail trail;

  Rewritten apply(String userId, FileEntity file, String rewriteId) {
    SpaceAccess access = rights.require(userId, file.ownerId(), SpaceRight.MANAGE);
    List<NextHeader> all = checked(access, userId, file, rewriteId);
    for (NextHeader next : all) {
      // A header that names no role beside the new one's lets nobody else in, and may be in use.
      if (next.rekeys()
          || !HeaderChecks.names(next.stanza().capsule().policy(), next.version().policy())) {
        recalls.withdraw(next.version());
      }
      VersionEntity version = replacing.replace(file, next);
      replacing.link(file, version, next.stanza());
      if (version.version() == file.version()) {
        file.follow(version);
      }
    }
    Event event = trail.describe(new Event(AuditKind.SHARE), all.getLast().stanza());
    trail.record(all.getLast().rekeys() ? event.detail("rekeyed") : event);
    return Rewritten.of(file, all);
  }

  /** Any of the versions may get a header. A rekey must miss none that a reader could open. */
  private List<NextHeader> checked(
      SpaceAccess access, String userId, FileEntity file, String rewriteId) {
    Map<String, ReplacementEntity> sent = replacing.take(file, rewriteId);
    boolean rekey = sent.values().stream().anyMatch(one -> one.uploadId() != null);
    List<NextHeader> all = new ArrayList<>();
    for (VersionEntity version : files.versions(file.id())) {
      ReplacementEntity one = sent.get(version.objectId());
      if (one != null && version.recalledByAdministrator()) {
        throw Keeping.boundByAdministrator();
      } else if (one != null) {
        RoleStanza stanza =
            checks.checkedInSpace(access, userId, file.id(), version.version(), one.header());
        all.add(new NextHeader(version, one, stanza));
      } else if (rekey && !version.recalled()) {
        throw Replacements.changedMeanwhile();
      }
    }
    if (all.isEmpty()) {
      throw Replacements.changedMeanwhile();
    }
    return all;
  }
}
