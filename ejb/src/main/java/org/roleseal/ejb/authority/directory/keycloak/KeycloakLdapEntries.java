package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.authority.directory.LdapEntries;

/** {@link LdapEntries}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakLdapEntries implements LdapEntries {
  private static final int MAX_LENGTH = 1024;

  private record Attributes(@Nullable Map<String, List<String>> attributes) {}

  @Inject private KeycloakAdmin keycloak;

  @Override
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
