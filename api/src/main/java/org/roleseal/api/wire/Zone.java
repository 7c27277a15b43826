package org.roleseal.api.wire;

import java.util.Locale;
import org.roleseal.api.Side;

/** Which of an organisation's two sides a server runs. */
public enum Zone {
  ALL,
  PRIVATE,
  PUBLIC;

  public boolean runs(Side side) {
    return this == ALL || (this == PRIVATE) == (side == Side.AUTHORITY);
  }

  /** The name as it is written in settings and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
