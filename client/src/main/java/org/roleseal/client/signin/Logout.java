package org.roleseal.client.signin;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.client.Account;
import org.roleseal.client.RolesealException;
import org.roleseal.client.http.HttpAuthority;
import org.roleseal.client.http.HttpGateway;
import org.roleseal.client.http.Server;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.ServerPort;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.Secret;

/**
 * Ends a sign-in at the servers, after the profile has dropped its tokens. One server is enough, as
 * it tells the other.
 */
public final class Logout {
  private final Trust trust;
  private final Account account;
  private Credentials credentials;
  private @Nullable RolesealException failure;

  public Logout(Trust trust, Account account, Credentials credentials) {
    this.trust = trust;
    this.account = account;
    this.credentials = credentials;
  }

  public void run() throws IOException {
    boolean refusedFromNow =
        tell(new HttpAuthority(server(Side.AUTHORITY, account.address())))
            || tell(new HttpGateway(server(Side.GATEWAY, account.gateway())));
    // Keycloak is asked only if no server took it, since that also ends the sign-ins
    // of other profiles that were confirmed in the same browser.
    boolean ended = refusedFromNow || credentials.program() || tellKeycloak();
    if (!refusedFromNow && failure != null) {
      String rest =
          ended
              ? "a server could not be told, and takes copies of them until they expire. "
              : "the sign-in could not be ended: end it later, with 'roleseal sign-ins'. ";
      throw Failures.caused(
          new RolesealException.Unreachable(
              "This device has forgotten its tokens, but " + rest + failure.getMessage()),
          failure);
    }
  }

  private Server server(Side side, String address) {
    return new Server(trust, address, refused -> token(side, refused));
  }

  private boolean tell(ServerPort side) throws IOException {
    try {
      side.signOut();
      return true;
    } catch (RolesealException.NotAllowed e) {
      // This side takes no token of the sign-in any more, though the other still may.
      return false;
    } catch (RolesealException e) {
      failure = e;
      return false;
    }
  }

  /** Tries the cached token first, however old it is, as Keycloak may be down. */
  private Secret token(Side side, @Nullable Secret refused) throws IOException {
    if (refused != null || !credentials.tokens().containsKey(side)) {
      credentials = credentials.replaced(trust, side);
    }
    return credentials.latest(side);
  }

  private boolean tellKeycloak() throws IOException {
    try {
      credentials.issuer().revoke(trust, credentials.clientId(), credentials.secret());
      return true;
    } catch (RolesealException e) {
      return false;
    }
  }
}
