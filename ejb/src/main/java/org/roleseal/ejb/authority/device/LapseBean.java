package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.logging.Logger;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Takes the keys from devices that nobody uses, as they may be lost without anyone knowing. */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class LapseBean {
  private static final Logger LOG = Logger.getLogger(LapseBean.class.getName());

  /** Few enough that no other change waits for long. */
  private static final int AT_A_TIME = 100;

  @Inject private Settings settings;
  @Inject private DeviceRecords devices;
  @Inject private UserRecords users;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  @Schedule(second = "*/10", minute = "*", hour = "*", persistent = false)
  public void lapseIdle() {
    try {
      if (!idle().isEmpty()) {
        changes.run(change -> idle().forEach(device -> lapse(change, device)));
      }
    } catch (Refusal e) {
      LOG.warning(
          "The gateway has not heard that devices have lapsed; the next heartbeat tells it.");
    }
  }

  private List<DeviceEntity> idle() {
    return devices.idleSince(clock.instant().minus(settings.deviceLife()), AT_A_TIME);
  }

  private void lapse(Change change, DeviceEntity device) {
    Holdings holdings = users.holdings(device.userId()).orElseThrow();
    device.lapse();
    users.removeMemberships(holdings, membership -> membership.deviceId().equals(device.id()));
    change
        .record(AuditKind.DEVICE_LAPSED, holdings.user())
        .by(Named.SYSTEM)
        .device(device.id(), device.name());
    change.publish(holdings);
  }
}
