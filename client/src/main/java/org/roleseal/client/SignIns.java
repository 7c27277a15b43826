package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.SignInInfo;
import org.roleseal.api.wire.people.SignOutEverywhere;
import org.roleseal.client.port.AuthorityPort;

/**
 * Where a user is signed in; for an administrator, everyone. Once an ending returns, both servers
 * refuse the tokens, whether or not Keycloak is up. Devices stay enrolled.
 */
public final class SignIns {
  private final AuthorityPort authority;

  SignIns(AuthorityPort authority) {
    this.authority = authority;
  }

  /** The sign-ins of one user or, for null, all that the caller may see. */
  public List<SignInInfo> list(@Nullable String user) throws IOException {
    return authority.signIns(user);
  }

  public void end(String id) throws IOException {
    authority.endSignIn(id);
  }

  /** Signs a user out everywhere or, for null, the caller. */
  public void endAll(@Nullable String user) throws IOException {
    authority.endSignIns(new SignOutEverywhere(user));
  }
}
