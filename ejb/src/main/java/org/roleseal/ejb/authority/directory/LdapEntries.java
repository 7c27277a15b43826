package org.roleseal.ejb.authority.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which LDAP entry a user comes from. Keycloak's own id does not tell: with import on a person can
 * get a new one, and with import off it is made of the name.
 */
@ApplicationScoped
public class LdapEntries {
  private static final int MAX_LENGTH = 1024;

  private record Attributes(@Nullable Map<String, List<String>> attributes) {}

  @Inject private KeycloakAdmin keycloak;

  /** The entry's id, or an empty text if they have none; nothing if Keycloak has no such user. */
  public Optional<String> of(String userId) {
    return keycloak
        .get("/users/" + KeycloakAdmin.encode(userId), Attributes.class)
        .map(
            user ->
                Optional.ofNullable(user.attributes()).map(all -> all.get("LDAP_ID")).stream()
                    .flatMap(List::stream)
                    .filter(id -> id.length() <= MAX_LENGTH)
                    .findFirst()
                    .orElse(""));
  }
}
