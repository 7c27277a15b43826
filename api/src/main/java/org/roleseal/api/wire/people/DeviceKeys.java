package org.roleseal.api.wire.people;

import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/**
 * What the authority has issued to one device.
 *
 * @param certificate goes into every header that the device writes
 * @param roleKeys one for each live membership; the device drops any other that it holds
 */
public record DeviceKeys(String deviceId, Bytes certificate, List<IssuedKey> roleKeys) {
  /** The role key of one membership. */
  public record IssuedKey(String membershipId, String roleId, Secret key) {}
}
