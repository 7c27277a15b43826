package org.roleseal.api;

import java.util.Locale;

/** The two sides of an organisation. Each takes only tokens that were issued for it alone. */
public enum Side {
  AUTHORITY("roleseal-authority"),
  GATEWAY("roleseal-gateway");

  private final String audience;

  Side(String audience) {
    this.audience = audience;
  }

  /** The audience of this side's tokens, and the OAuth scope that asks for it. */
  public String audience() {
    return audience;
  }

  /** The name as it is written in paths and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
