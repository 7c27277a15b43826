package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.people.GrantRequest;

/** Who holds which role. A change returns once it is in effect. */
public final class Members {
  private static final String PATH = "/authority/members";

  private final Server authority;

  Members(Server authority) {
    this.authority = authority;
  }

  /** The holders of one role or, for null, of every role. */
  public List<Member> list(@Nullable String role) throws IOException {
    return authority.list(Request.get(PATH).with("role", role), Member.class);
  }

  /** Grants a role until a time or, for null, without an end. */
  public Member grant(String user, String role, @Nullable Instant until) throws IOException {
    return authority.call(Request.post(PATH, new GrantRequest(user, role, until)), Member.class);
  }

  public void revoke(String user, String role) throws IOException {
    authority.run(Request.delete(PATH).with("user", user).with("role", role));
  }

  /** Imports and exports the members. */
  public Roster roster() {
    return new Roster(authority, "members");
  }
}
