package org.roleseal.ejb.authority.imports;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.audit.RecordSearch;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.ImportEntity;
import org.roleseal.persistence.authority.ImportRecords;

/**
 * Lets a revocation that is made while an import runs count as coming after it. The audit trail
 * tells of each one, from any node, and also of those that are applied again after a restore.
 */
@ApplicationScoped
public class Overtaking {
  @Inject private AuthorityChain chain;
  @Inject private ImportRecords imports;

  long lastRecord() {
    return chain.lastNumber();
  }

  /**
   * The caller must hold the organisation's lock, so that no revocation comes between this and the
   * next steps.
   */
  void leaveOutWhatWasRevoked(ImportEntity job) {
    chain.find(new RecordSearch().after(job.seenRecord()), Integer.MAX_VALUE).stream()
        .flatMap(record -> Revocation.in(record.time(), record.event()).stream())
        .forEach(revocation -> leaveOut(job, revocation.event()));
  }

  private void leaveOut(ImportEntity job, AuditEvent revoked) {
    if (revoked.is(AuditKind.USER_REVOKED)) {
      imports.leaveOut(job, requireNonNull(revoked.subject()).id(), null);
    } else if (revoked.is(AuditKind.ROLE_REVOKED) || revoked.is(AuditKind.DIRECT_GRANT_REVOKED)) {
      RoleId role = RoleId.parse(revoked.roles().getFirst().id());
      imports.leaveOut(job, requireNonNull(revoked.subject()).id(), role);
    }
  }
}
