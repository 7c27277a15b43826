package org.roleseal.ejb.gateway;

import java.time.Instant;
import java.util.Optional;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.StanzaFacts;

/** Holds every open and every translation to this organisation's recalls. */
public final class Recalls {
  private Recalls() {}

  public static void check(StanzaFacts facts, RoleStanza stanza) {
    Optional<Instant> time = facts.recalledAt(stanza);
    if (time.isPresent()) {
      throw Refusal.notAllowed(
          "This file was recalled at "
              + time.get()
              + ", or shared again without this copy: ask its owner for a new one.");
    }
  }
}
