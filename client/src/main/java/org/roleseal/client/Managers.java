package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.people.Manager;
import org.roleseal.api.wire.people.ManagerRequest;
import org.roleseal.client.port.AuthorityPort;

/** Who may grant and revoke which role, beside the administrators. */
public final class Managers {
  private final AuthorityPort authority;

  Managers(AuthorityPort authority) {
    this.authority = authority;
  }

  public List<Manager> list() throws IOException {
    return authority.managers();
  }

  public Manager add(String user, String role) throws IOException {
    return authority.addManager(new ManagerRequest(user, role));
  }

  public void remove(String user, String role) throws IOException {
    authority.removeManager(user, role);
  }
}
