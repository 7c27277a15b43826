package org.roleseal.settings;

import org.roleseal.api.wire.Fault;

/** The sealing key cannot be had or kept. The sentence gives the cause and the next step. */
public final class SealingKeyException extends IllegalStateException {
  private final Fault fault;

  SealingKeyException(Fault fault, String sentence) {
    super(sentence);
    this.fault = fault;
  }

  /**
   * Only {@link Fault#UNREACHABLE} is worth another try. A token locks itself after a few wrong
   * PINs, so a service manager must not start the server again for one.
   */
  public Fault fault() {
    return fault;
  }
}
