package org.roleseal.api.wire.people;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/**
 * What the authority has issued to one device.
 *
 * @param certificate goes into every header that the device writes
 * @param roleKeys one for each live membership; the device drops any other that it holds
 * @param markKey absent in a profile that has not fetched its keys since release 1
 */
public record DeviceKeys(
    String deviceId, Bytes certificate, List<IssuedKey> roleKeys, @Nullable IssuedMarkKey markKey) {
  /** The user's key for content marks in one generation, wrapped to this device. */
  public record IssuedMarkKey(long generation, Bytes wrapped) {}

  /** The role key of one membership. */
  public record IssuedKey(String membershipId, String roleId, Secret key) {}
}
