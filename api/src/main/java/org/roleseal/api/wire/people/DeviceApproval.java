package org.roleseal.api.wire.people;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Confirms a pending device.
 *
 * @param device its fingerprint or id
 * @param vouching needed unless the caller is an administrator
 */
public record DeviceApproval(String device, @Nullable Vouching vouching) {

  /** The signature that an active device of the same user made over that fingerprint. */
  public record Vouching(String deviceId, Bytes signature) {}
}
