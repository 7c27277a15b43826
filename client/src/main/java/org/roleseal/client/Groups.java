package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.wire.groups.MappingRequest;

/** The Keycloak groups that give roles, named by path. A change returns once it is in effect. */
public final class Groups {
  private static final String PATH = "/authority/groups";
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Server authority;

  Groups(Server authority) {
    this.authority = authority;
  }

  public List<GroupMapping> list() throws IOException {
    return authority.list(Request.get(PATH), GroupMapping.class);
  }

  /**
   * Gives the role to everyone who is in the group, or in one below it, for as long as they are.
   */
  public GroupMapping map(String group, String role) throws IOException {
    Request request = Request.post(PATH, new MappingRequest(group, role));
    return authority.call(request.waiting(PATIENCE), GroupMapping.class);
  }

  public void unmap(String group, String role) throws IOException {
    authority.run(Request.delete(PATH).with("group", group).with("role", role).waiting(PATIENCE));
  }

  /** Does now what the server does on its timer. */
  public Synchronised synchronise() throws IOException {
    Request request = Request.post(PATH + "/synchronisations", Map.of());
    return authority.call(request.waiting(PATIENCE), Synchronised.class);
  }
}
