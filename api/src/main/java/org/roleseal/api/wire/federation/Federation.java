package org.roleseal.api.wire.federation;

import java.time.Duration;

/** What the partners' routes have in common. */
public final class Federation {
  /** Carries the calling gateway's signature on the request, in base64. */
  public static final String SIGNATURE_HEADER = "Roleseal-Signature";

  /** The one route that a former partner may still call. */
  public static final String ERASURES = "/federation/erasures";

  /** How far two gateways' clocks may differ. */
  public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

  private Federation() {}
}
