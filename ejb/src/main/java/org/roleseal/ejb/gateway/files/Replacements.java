package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.Optional;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.VersionEntity;

/** Puts a stored version's next header in place of its last. Needs the owner's lock. */
@ApplicationScoped
public class Replacements {
  @Inject private Catalogue catalogue;
  @Inject private Commits commits;
  @Inject private Uploads uploads;
  @Inject private FileRecords files;
  @Inject private GatewayChain capsules;
  @Inject private RecallRecords recalls;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private StoreTasks tasks;
  @Inject private StoredLeaves leaves;
  @Inject private Holds holds;
  @Inject private Grading grading;

  /** Refuses a header that was made from another one than is stored, or for another payload. */
  void checkFits(VersionEntity version, Replacement replacement, RoleStanza stanza) {
    RoleStanza old = catalogue.stanza(version);
    if (!old.capsuleId().equals(replacement.replaces())) {
      throw changedMeanwhile();
    } else if (replacement.uploadId() == null && !digest(stanza).equals(digest(old))) {
      throw Refusal.damaged("This header was made for another payload: make it again.");
    } else if (replacement.uploadId() == null
        && SpaceRules.slotOf(stanza).equals(SpaceRules.slotOf(old))
        && !HeaderChecks.authorship(stanza).equals(HeaderChecks.authorship(old))) {
      throw Refusal.invalid("A version's new header keeps its first writer's word: make it again.");
    }
  }

  static boolean keepsTerms(VersionEntity version, RoleStanza stanza) {
    return stanza.capsule().policy().equals(version.policy())
        && Objects.equals(stanza.contents().expires(), version.expires());
  }

  /** Returns the version as it is afterwards. The caller has checked that the capsule is unused. */
  VersionEntity replace(FileEntity file, NextHeader next) {
    RoleStanza stanza = next.stanza();
    VersionEntity version = next.version();
    String uploadId = next.uploadId();
    if (uploadId == null) {
      tasks.replaceHeader(version.objectId(), next.header());
      grading.rewrapped(file, version, next.header(), stanza);
    } else {
      UploadEntity upload = uploads.lock(stanza.writer().userId(), uploadId);
      version = rekey(file, version, upload, next.header(), stanza);
    }
    version.seal(stanza.capsule().policy(), stanza.contents().expires());
    version.writtenBy(HeaderChecks.firstWriter(stanza));
    link(file, version, stanza);
    return version;
  }

  private VersionEntity rekey(
      FileEntity file, VersionEntity old, UploadEntity upload, Bytes header, RoleStanza stanza) {
    // The gateway cannot tell whether the new payload has the old content.
    holds.checkFree(file, old.version() + 1);
    if (commits.finish(upload, header, stanza) != old.sealedLength()) {
      throw Refusal.damaged("The new payload is not as long as the old one: upload it again.");
    }
    tasks.delete(old.objectId());
    grading.removed(file, old);
    VersionEntity moved = files.moveTo(upload.id(), old);
    grading.written(file, moved, header, stanza);
    leaves.keep(upload);
    return moved;
  }

  /** The new header of a version that stays recalled is recalled from the start. */
  private void link(FileEntity file, VersionEntity version, RoleStanza stanza) {
    Optional<Bytes> former =
        file.spaceId() == null ? formerStanzas.find(version) : Optional.empty();
    capsules.link(
        stanza,
        file,
        version.version(),
        former.map(kept -> RoleStanza.verify(kept).capsule().policy()).orElse(null));
    if (version.recalled()) {
      recalls.recall(stanza.capsuleId(), Recaller.OWNER);
    }
  }

  static Refusal changedMeanwhile() {
    return Refusal.conflict("This file was changed while its headers were being made: try again.");
  }

  private static Bytes digest(RoleStanza stanza) {
    Binding binding = stanza.contents().binding();
    if (binding == null) {
      throw Refusal.invalid("This header is a detached file's: make one for the stored file.");
    }
    return binding.payloadDigest();
  }
}
