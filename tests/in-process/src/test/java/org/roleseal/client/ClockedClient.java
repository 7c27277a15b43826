package org.roleseal.client;

import java.io.IOException;
import java.time.InstantSource;

/** Opens the client on a test's clock, which the library does not offer to programs. */
public final class ClockedClient {
  private ClockedClient() {}

  public static Roleseal open(Profile profile, InstantSource clock) throws IOException {
    return Roleseal.open(profile, clock);
  }
}
