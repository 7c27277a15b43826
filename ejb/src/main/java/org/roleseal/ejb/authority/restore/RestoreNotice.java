package org.roleseal.ejb.authority.restore;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Order;
import org.roleseal.ejb.authority.history.Historian;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.order.OrderEntity;

/** Puts a restore on the audit record. */
@ApplicationScoped
public class RestoreNotice implements Order {
  @Inject private DeviceRecords devices;
  @Inject private Historian historian;

  @Override
  public String kind() {
    return OrderEntity.RESTORED;
  }

  @Override
  public String carryOut(Change change, String source) {
    change.record(AuditKind.RESTORED).detail(source);
    historian.lostSince(change, timeOfData(change, source));
    // A backup does not know which devices have been used since it was made.
    devices.restartIdleTime(change.now());
    return "The restore is recorded.";
  }

  /**
   * Other tools do not say when they took their copy. It was after the last change that it holds.
   */
  private static Instant timeOfData(Change change, String source) {
    return source.startsWith(OrderEntity.FROM_BACKUP)
        ? Instant.parse(source.substring(OrderEntity.FROM_BACKUP.length()))
        : Instant.ofEpochMilli(change.organisation().outboxSequence());
  }
}
