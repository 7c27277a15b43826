package org.roleseal.api.wire.federation;

import java.time.Duration;

/** What the partners' routes have in common. */
public final class Federation {
  /** Carries the calling gateway's signature on the request, in base64. */
  public static final String SIGNATURE_HEADER = "Roleseal-Signature";

  /** How far two gateways' clocks may differ. */
  public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

  private Federation() {}
}
