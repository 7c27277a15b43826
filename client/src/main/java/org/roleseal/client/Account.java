package org.roleseal.client;

import java.time.ZoneId;

/**
 * The organisation and the user of a sign-in, as the login found them.
 *
 * @param address that of the authority
 * @param timeZone the zone in which the organisation's dates end
 */
public record Account(
    String organisation,
    String organisationId,
    String address,
    String gateway,
    String timeZone,
    String user,
    String userId) {
  public ZoneId zone() {
    return ZoneId.of(timeZone);
  }
}
