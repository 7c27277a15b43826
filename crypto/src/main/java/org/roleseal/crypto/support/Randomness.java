package org.roleseal.crypto.support;

import java.security.SecureRandom;

/** The one source of every secret and nonce. */
public final class Randomness {
  private static final SecureRandom SOURCE = new SecureRandom();

  private Randomness() {}

  /** For a library that picks its own secrets. */
  public static SecureRandom source() {
    return SOURCE;
  }

  public static byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    SOURCE.nextBytes(bytes);
    return bytes;
  }
}
