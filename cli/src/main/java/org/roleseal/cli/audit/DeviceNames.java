package org.roleseal.cli.audit;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.client.Devices;

/** Today's names of the devices that the caller may see. The gateway records only their ids. */
final class DeviceNames {
  private final Devices devices;
  private @Nullable Map<String, String> names;

  DeviceNames(Devices devices) {
    this.devices = devices;
  }

  /** The authority is asked when the first name is missing, and only then. */
  @Nullable Named complete(@Nullable Named device) throws IOException {
    if (device == null || !device.name().isEmpty()) {
      return device;
    }
    if (names == null) {
      names =
          devices.list(null).stream().collect(Collectors.toMap(DeviceInfo::id, DeviceInfo::name));
    }
    return new Named(device.id(), names.getOrDefault(device.id(), ""));
  }
}
