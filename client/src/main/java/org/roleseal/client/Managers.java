package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.people.Manager;
import org.roleseal.api.wire.people.ManagerRequest;

/** Who may grant and revoke which role, beside the administrators. */
public final class Managers {
  private static final String PATH = "/authority/managers";

  private final Server authority;

  Managers(Server authority) {
    this.authority = authority;
  }

  public List<Manager> list() throws IOException {
    return authority.list(Request.get(PATH), Manager.class);
  }

  public Manager add(String user, String role) throws IOException {
    return authority.call(Request.post(PATH, new ManagerRequest(user, role)), Manager.class);
  }

  public void remove(String user, String role) throws IOException {
    authority.run(Request.delete(PATH).with("user", user).with("role", role));
  }
}
