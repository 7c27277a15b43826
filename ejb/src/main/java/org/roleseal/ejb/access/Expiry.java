package org.roleseal.ejb.access;

import java.time.Instant;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;

/** The end that a writer set for a file, which every server on a reader's way holds them to. */
public final class Expiry {
  private Expiry() {}

  public static void check(RoleStanza stanza, Instant now) {
    Instant expires = stanza.contents().expires();
    if (expires != null && !now.isBefore(expires)) {
      throw Refusal.notAllowed(
          "This file expired at " + expires + ": ask its owner for a new copy.");
    }
  }
}
