package org.roleseal.launcher;

import java.util.HexFormat;
import org.roleseal.crypto.support.Randomness;

/** An account's password or a client's secret. It never prints. */
public record Password(String reveal) {
  public static Password random() {
    return new Password(HexFormat.of().formatHex(Randomness.bytes(16)));
  }

  @Override
  public String toString() {
    return "Password[redacted]";
  }
}
