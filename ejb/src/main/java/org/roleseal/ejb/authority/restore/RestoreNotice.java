package org.roleseal.ejb.authority.restore;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Order;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.order.OrderEntity;

/** Puts a restore on the audit record. */
@ApplicationScoped
public class RestoreNotice implements Order {
  @Inject private DeviceRecords devices;

  @Override
  public String kind() {
    return OrderEntity.RESTORED;
  }

  @Override
  public String carryOut(Change change, String source) {
    change.record(AuditKind.RESTORED).detail(source);
    // A backup does not know which devices have been used since it was made.
    devices.restartIdleTime(change.now());
    return "The restore is recorded.";
  }
}
