package org.roleseal.api.wire.files;

import java.util.Locale;

/** The two objects of a stored version. */
public enum Piece {
  HEADER,
  PAYLOAD;

  /** Its name in a route and in the store. */
  public String path() {
    return name().toLowerCase(Locale.ROOT);
  }
}
