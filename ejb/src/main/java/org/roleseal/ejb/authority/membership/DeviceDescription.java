package org.roleseal.ejb.authority.membership;

import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.device.Fingerprint;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.UserEntity;

/** A device as people are shown it. */
public final class DeviceDescription {
  private DeviceDescription() {}

  public static DeviceInfo of(UserEntity user, DeviceEntity device) {
    return new DeviceInfo(
        device.id(),
        Fingerprint.of(device.id()).toString(),
        device.name(),
        user.name(),
        user.id(),
        state(device),
        device.enrolled(),
        device.lastUsed());
  }

  public static DeviceInfo.DeviceState state(DeviceEntity device) {
    return DeviceInfo.DeviceState.valueOf(device.state().name());
  }
}
