package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.api.wire.access.RequestApproval;
import org.roleseal.client.port.AccessPort;

/**
 * Requests for roles and spaces. A reason or a note has at most 500 characters. The server and the
 * audit trail keep it unsealed, and no mail holds it.
 */
public final class Requests {
  private final AccessPort authority;

  Requests(AccessPort authority) {
    this.authority = authority;
  }

  /** The caller's own, and the pending ones that they decide or oversee, newest first. */
  public List<AccessRequest> list() throws IOException {
    return authority.requests(false);
  }

  /** As {@link #list}, with others' that were closed in the last 90 days. */
  public List<AccessRequest> listAll() throws IOException {
    return authority.requests(true);
  }

  /** Asks for a role until a time or, for null, without an end. */
  public AccessRequest askForRole(String role, String reason, @Nullable Instant until)
      throws IOException {
    return authority.ask(new NewRequest(role, null, null, reason, until));
  }

  /** Asks to read a space of this organisation, by its exact name. */
  public AccessRequest askToRead(String space, String reason, @Nullable Instant until)
      throws IOException {
    return authority.ask(new NewRequest(null, space, false, reason, until));
  }

  public AccessRequest askToEdit(String space, String reason, @Nullable Instant until)
      throws IOException {
    return authority.ask(new NewRequest(null, space, true, reason, until));
  }

  /**
   * Grants what someone else has asked for, and returns once that is in effect. It never shortens
   * or lowers what they hold. A request that is no longer pending is a {@link
   * RolesealException.Conflict}.
   *
   * @param until null for the end that was asked for
   */
  public AccessRequest approve(String id, @Nullable Instant until, @Nullable String note)
      throws IOException {
    return authority.approve(id, new RequestApproval(until, note));
  }

  public AccessRequest deny(String id, @Nullable String note) throws IOException {
    return authority.deny(id, new Remark(note));
  }

  /** Takes back one of the caller's own. */
  public AccessRequest withdraw(String id) throws IOException {
    return authority.withdraw(id);
  }
}
