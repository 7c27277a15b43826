package org.roleseal.client.writing;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.Access;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.naming.RoleId;

/** Works out whether the caller is among those who may open a file. The authority is not asked. */
public final class Readership {
  private Readership() {}

  public static boolean includesCaller(Session session, Access access) throws IOException {
    Boards boards = session.boards().forNaming(access.roles());
    Set<RoleId> named = boards.policy(access.roles()).rolesIn(session.home());
    Set<RoleId> audience = boards.home().hierarchy().audience(named);
    return heldRoles(session).stream().map(RoleId::parse).anyMatch(audience::contains);
  }

  /** The gateway knows of grants and revocations that this device has not heard of yet. */
  private static List<String> heldRoles(Session session) throws IOException {

    try {
      return session.gateway().heldRoles().roleIds();
    } catch (RolesealException e) {
      return session.device().withKeys().keys().roleKeys().stream()
          .map(DeviceKeys.IssuedKey::roleId)
          .toList();
    }
  }
}
