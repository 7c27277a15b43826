package org.roleseal.api.wire.files;

import java.util.List;

/** Asks which of these names are taken. They go in a body, as they would not fit an address. */
public record NamesRequest(List<String> names) {
  public static final int MAX_NAMES = 200;
}
