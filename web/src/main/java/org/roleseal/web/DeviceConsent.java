package org.roleseal.web;

import jakarta.enterprise.context.RequestScoped;

/** Whether the present request may do what cannot be undone. */
@RequestScoped
public class DeviceConsent {
  private boolean given;

  /**
   * True on a route that {@link NeedsDevice}, if an approved device signed or none is needed here.
   */
  public boolean isGiven() {
    return given;
  }

  void give() {
    given = true;
  }
}
