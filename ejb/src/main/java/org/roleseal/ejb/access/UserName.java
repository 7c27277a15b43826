package org.roleseal.ejb.access;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;

/**
 * A user as someone has named them, {@code NAME} or {@code ORG/NAME}.
 *
 * @param organisation null for this one
 */
public record UserName(@Nullable String organisation, String name) {
  public static UserName parse(String text, String home) {
    String[] parts = text.strip().split("/", 2);
    if (parts.length == 1) {
      return new UserName(null, parts[0]);
    }
    return new UserName(Names.key(parts[0]).equals(Names.key(home)) ? null : parts[0], parts[1]);
  }

  @Override
  public String toString() {
    return organisation == null ? name : organisation + "/" + name;
  }
}
