package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.authority.directory.DirectoryContacts;

/** {@link DirectoryContacts}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakContacts implements DirectoryContacts {
  private record Contact(boolean enabled, @Nullable String email) {}

  private record RealmRole(String name) {}

  @Inject private KeycloakAdmin keycloak;

  @Override
  public Optional<String> mailAddress(String userId) {
    return keycloak
        .get("/users/" + KeycloakAdmin.encode(userId), Contact.class)
        .filter(Contact::enabled)
        .map(Contact::email);
  }

  @Override
  public boolean hasRealmRole(String userId, String role) {
    String path = "/users/" + KeycloakAdmin.encode(userId) + "/role-mappings/realm/composite";
    return keycloak.get(path, RealmRole[].class).stream()
        .flatMap(Arrays::stream)
        .anyMatch(held -> held.name().equals(role));
  }
}
