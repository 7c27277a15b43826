package org.roleseal.crypto.scheme;

import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.G2;

/** What the reader's authority sends to the origin's, so that it can translate. */
public record LongTermSecret(G2 value) {
  public Secret encode() {
    return Secrets.hide(value);
  }
}
