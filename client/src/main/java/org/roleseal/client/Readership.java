package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.roleseal.api.wire.files.HeldRoles;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.naming.RoleId;

/** Works out whether the caller is among those who may open a file. The authority is not asked. */
final class Readership {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private Readership() {}

  static boolean includesCaller(Session session, Access access) throws IOException {
    Boards boards = session.boards().forNaming(access.roles());
    Set<RoleId> named = boards.policy(access.roles()).rolesIn(session.account().home());
    Set<RoleId> audience = boards.home().hierarchy().audience(named);
    return heldRoles(session).stream().map(RoleId::parse).anyMatch(audience::contains);
  }

  /** The gateway knows of grants and revocations that this device has not heard of yet. */
  private static List<String> heldRoles(Session session) throws IOException {
    Request once = new Request("GET", "/gateway/held-roles", null, false, PATIENCE);
    try {
      return session.gateway().call(once, HeldRoles.class).roleIds();
    } catch (RolesealException e) {
      return session.device().held().keys().roleKeys().stream()
          .map(DeviceKeys.IssuedKey::roleId)
          .toList();
    }
  }
}
