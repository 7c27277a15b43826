package org.roleseal.api.wire;

/** The header in which a request carries its device's signature, in base64. */
public final class DeviceSignature {
  public static final String HEADER = "Roleseal-Device-Signature";

  /** Stands for the signature, and says that the caller will sign if the route needs it. */
  public static final String OFFERED = "offered";

  /** The status by which a server takes that offer up. It has done nothing. */
  public static final int WANTED = 428;

  private DeviceSignature() {}
}
