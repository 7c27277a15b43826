package org.roleseal.client.session;

import java.time.Instant;
import java.time.InstantSource;
import org.roleseal.client.Account;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * What the parts of the client share for one sign-in.
 *
 * @param clock dates headers, and decides whether a board or an expiry has passed
 */
public record Session(
    Account account,
    AuthorityPort authority,
    GatewayPort gateway,
    InstantSource clock,
    Device device,
    BoardCache boards,
    ProfileFolder folder,
    Memory memory) {

  public static Session of(
      ProfileStore profile,
      Account account,
      AuthorityPort authority,
      GatewayPort gateway,
      InstantSource clock) {
    return new Session(
        account,
        authority,
        gateway,
        clock,
        new Device(profile, account, authority),
        new BoardCache(profile, OrganisationId.parse(account.organisationId()), gateway, clock),
        profile.folder(),
        new Memory());
  }

  public OrganisationId home() {
    return OrganisationId.parse(account.organisationId());
  }

  public Instant now() {
    return clock.instant();
  }
}
