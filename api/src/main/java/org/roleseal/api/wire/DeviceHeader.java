package org.roleseal.api.wire;

/** The header in which a request may name its device, which then counts as being in use. */
public final class DeviceHeader {
  public static final String NAME = "Roleseal-Device";

  private DeviceHeader() {}
}
