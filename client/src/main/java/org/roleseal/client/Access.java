package org.roleseal.client;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may open a file, and for how long.
 *
 * @param roles each {@code ROLE} at home or {@code ORG/ROLE} at a partner; their seniors are
 *     implied
 * @param expires when gateways stop opening the file for all but its owner; null for never
 */
public record Access(List<String> roles, @Nullable Instant expires) {
  public Access {
    roles = List.copyOf(roles);
  }

  public static Access to(String... roles) {
    return new Access(List.of(roles), null);
  }

  public Access until(Instant end) {
    return new Access(roles, end);
  }
}
