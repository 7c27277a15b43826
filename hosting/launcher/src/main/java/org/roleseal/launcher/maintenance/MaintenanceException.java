package org.roleseal.launcher.maintenance;

import org.roleseal.api.wire.Fault;

/** Why a tool stopped, in a sentence with the next step. */
public final class MaintenanceException extends RuntimeException {
  private final Fault fault;

  public MaintenanceException(Fault fault, String sentence) {
    super(sentence);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }
}
