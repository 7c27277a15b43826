package org.roleseal.ejb.authority.recovery;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.spaces.Resealing;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.SpaceRecords;

/** Names, clears and shows the recovery key. Files that exist stay as they were sealed. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RecoveryBean {
  @Inject private OrganisationRecords records;
  @Inject private SpaceRecords spaces;
  @Inject private Resealing resealing;
  @Inject private Changes changes;

  /** Every writer may know who else can read what they write. */
  @RolesAllowed(Caller.SIGNED_IN)
  public RecoveryKey show() {
    return new RecoveryKey(records.get().recoveryKey());
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public RecoveryKey set(RecoveryKey request) {
    if (request.recipient() == null) {
      throw Refusal.invalid(
          "The recipient is missing: give the recovery key's public key, age1pq1...");
    }
    Recipient recipient = Recipient.parse(request.recipient());
    name(recipient);
    return new RecoveryKey(recipient.toString());
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public void clear() {
    name(null);
  }

  private void name(@Nullable Recipient key) {
    String recipient = key == null ? null : key.toString();
    changes.run(
        change -> {
          if (!Objects.equals(change.organisation().recoveryKey(), recipient)) {
            change.organisation().nameRecoveryKey(recipient);
            spaces.markAllKeysDue();
            change.publishBoard();
            change
                .record(AuditKind.RECOVERY_KEY)
                .detail(key == null ? "cleared" : "set to " + key.abbreviated());
          }
        });
    resealing.catchUpForACaller();
  }
}
