package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.directory.DirectoryUser;

/** {@link DirectoryGroups}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakGroups implements DirectoryGroups {
  @Inject private KeycloakAdmin keycloak;

  @Override
  public Optional<DirectoryGroup> at(String path) {
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> KeycloakAdmin.encode(Normalizer.normalize(path, form)).replace("%2F", "/"))
        .distinct()
        .flatMap(spelt -> keycloak.get("/group-by-path" + spelt, DirectoryGroup.class).stream())
        .findFirst();
  }

  @Override
  public Optional<DirectoryGroup> withId(String id) {
    return keycloak.get("/groups/" + KeycloakAdmin.encode(id), DirectoryGroup.class);
  }

  @Override
  public List<DirectoryUser> members(DirectoryGroup group) {
    String path = "/groups/" + KeycloakAdmin.encode(group.id());
    List<DirectoryUser> members =
        new ArrayList<>(
            keycloak.list(path + "/members?", DirectoryUser[].class, DirectoryUser::id));
    if (!Objects.equals(group.subGroupCount(), 0L)) {
      keycloak
          .list(path + "/children?", DirectoryGroup[].class, DirectoryGroup::id)
          .forEach(child -> members.addAll(members(child)));
    }
    return members;
  }

  @Override
  public List<DirectoryGroup> of(String userId) {
    String path = "/users/" + KeycloakAdmin.encode(userId) + "/groups?";
    return keycloak.list(path, DirectoryGroup[].class, DirectoryGroup::id);
  }
}
