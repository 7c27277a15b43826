package org.roleseal.crypto.stanza;

import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.HybridRecipient;

/**
 * Whether a file's key stays secret from a quantum computer. Any one stanza gives the key away, so
 * all of them must hold. This says nothing of an earlier header for the same key.
 */
public final class QuantumSafety {
  private QuantumSafety() {}

  public static boolean holdsFor(Header header) {
    return header.stanzas().stream().allMatch(QuantumSafety::holdsFor);
  }

  /**
   * True for a role stanza of format 2 and for a hybrid key's. Of a type that is not known here,
   * nothing can be promised.
   */
  public static boolean holdsFor(Stanza stanza) {
    return HybridRecipient.isKindOf(stanza)
        || RoleStanza.of(stanza).filter(ours -> ours.format() >= 2).isPresent();
  }

  /** Whether a stanza beside the roles', such as a classical recovery key's, does not hold. */
  public static boolean isUndoneByAnotherKey(Header header) {
    return header.stanzas().stream()
        .anyMatch(stanza -> !stanza.type().equals(RoleStanza.TYPE) && !holdsFor(stanza));
  }
}
