package org.roleseal.bench.site;

import java.util.Locale;
import java.util.Set;
import org.roleseal.launcher.Realm;

/** Those whom Keycloak knows. They are programs, which sign in with nobody at a browser. */
public enum User {
  ADMIN,
  WRITER,
  SENIOR,
  JUNIOR,
  LEAVER;

  public String clientId() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** As it is given in a grant. */
  public String userName() {
    return "service-account-" + clientId();
  }

  Set<String> realmRoles() {
    return this == ADMIN ? Set.of(Realm.ADMINISTRATOR) : Set.of();
  }
}
