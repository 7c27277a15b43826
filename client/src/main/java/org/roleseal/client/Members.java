package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.people.ConfirmedGrant;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.client.port.AuthorityPort;

/** Who holds which role. A change returns once it is in effect. */
public final class Members {
  private final AuthorityPort authority;

  Members(AuthorityPort authority) {
    this.authority = authority;
  }

  /** The holders of one role or, for null, of every role. */
  public List<Member> list(@Nullable String role) throws IOException {
    return authority.members(role);
  }

  /**
   * Grants a role until a time or, for null, without an end. That replaces an earlier end, and an
   * administrator's grant lets a revoked user back in; {@link Member#before} tells of both.
   */
  public Member grant(String user, String role, @Nullable Instant until) throws IOException {
    return authority.grant(new GrantRequest(user, role, until));
  }

  /** What a grant would replace. */
  public GrantStatus status(String user, String role) throws IOException {
    return authority.grantStatus(user, role);
  }

  /**
   * As {@link #grant}, if the status is still the one that was seen. Otherwise it changes nothing
   * and throws {@link RolesealException.Conflict}.
   */
  public Member confirm(String user, String role, @Nullable Instant until, GrantStatus seen)
      throws IOException {
    var grant = new ConfirmedGrant(new GrantRequest(user, role, until), seen);
    return authority.confirmGrant(grant);
  }

  public void revoke(String user, String role) throws IOException {
    authority.revokeMember(user, role);
  }

  /** Imports and exports the members. */
  public Roster roster() {
    return new Roster(authority, AuthorityPort.Table.MEMBERS);
  }
}
