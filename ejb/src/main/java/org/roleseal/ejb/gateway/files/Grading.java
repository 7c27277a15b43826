package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.stanza.QuantumSafety;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.Grade;
import org.roleseal.persistence.gateway.Protection;
import org.roleseal.persistence.gateway.VersionCounts;
import org.roleseal.persistence.gateway.VersionEntity;

/** Grades each header that is stored, and keeps the owners' counts. Needs the owner's lock. */
@ApplicationScoped
public class Grading {
  @Inject private VersionCounts counts;
  @Inject private FormerStanzaRecords formerStanzas;

  /** A version has come to be, under a new file key. */
  void written(FileEntity file, VersionEntity version, Bytes header, RoleStanza stanza) {
    version.grade(gradeOf(header, stanza));
    counts.add(file.ownerId(), version.grade());
  }

  /** A version has got another header for the same file key. */
  void rewrapped(FileEntity file, VersionEntity version, Bytes header, RoleStanza stanza) {
    Grade grade = version.grade().followedBy(gradeOf(header, stanza));
    removed(file, version);
    version.grade(keepsFormat1(version) ? grade.inFormat1() : grade);
    counts.add(file.ownerId(), version.grade());
  }

  /** A version now counts for another owner. Needs the locks of both. */
  void moved(FileEntity from, FileEntity to, VersionEntity version) {
    removed(from, version);
    counts.add(to.ownerId(), version.grade());
  }

  void removed(FileEntity file, VersionEntity version) {
    counts.remove(file.ownerId(), version.grade());
  }

  /** The stanza that is kept for an owner gives the file key away as a header would. */
  private boolean keepsFormat1(VersionEntity version) {
    return version.grade().protection() == Protection.FORMAT_1
        && formerStanzas
            .find(version)
            .filter(kept -> RoleStanza.verify(kept).format() == 1)
            .isPresent();
  }

  /** The gateway stores no header in format 1, so only another stanza can be classical. */
  private static Grade gradeOf(Bytes header, RoleStanza stanza) {
    Capsule capsule = stanza.capsule();
    return new Grade(
        QuantumSafety.isUndoneByAnotherKey(HeaderChecks.parse(header))
            ? Protection.CLASSICAL_HEADER
            : Protection.POST_QUANTUM,
        capsule.part(capsule.origin()).orElseThrow().generation());
  }
}
