package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.wire.groups.MappingRequest;
import org.roleseal.client.port.AuthorityPort;

/** The Keycloak groups that give roles, named by path. A change returns once it is in effect. */
public final class Groups {
  private final AuthorityPort authority;

  Groups(AuthorityPort authority) {
    this.authority = authority;
  }

  public List<GroupMapping> list() throws IOException {
    return authority.groupMappings();
  }

  /**
   * Gives the role to everyone who is in the group, or in one below it, for as long as they are.
   */
  public GroupMapping map(String group, String role) throws IOException {
    return authority.mapGroup(new MappingRequest(group, role));
  }

  public void unmap(String group, String role) throws IOException {
    authority.unmapGroup(group, role);
  }

  /** Does now what the server does on its timer. */
  public Synchronised synchronise() throws IOException {
    return authority.synchroniseGroups();
  }
}
