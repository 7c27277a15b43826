package org.roleseal.api.wire.people;

import java.util.List;
import org.roleseal.api.people.Return;

/** The returns that an administrator has seen, and takes to be true. */
public record JoinRequest(List<ConfirmedReturn> returns) {
  /** How many one request may hold. */
  public static final int MOST = 100;

  /** One return, with the fields of its preview. */
  public record ConfirmedReturn(
      Return.ReturnKind subject, String formerId, String id, String digest) {
    public static ConfirmedReturn of(Return seen) {
      return new ConfirmedReturn(seen.subject(), seen.formerId(), seen.id(), seen.digest());
    }
  }
}
