package org.roleseal.ejb.authority.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;

/** The organisation's groups in Keycloak today. */
@ApplicationScoped
public class DirectoryGroups {
  @Inject private KeycloakAdmin keycloak;

  /** A path as Keycloak spells it, from one with or without its outer slashes. */
  public static String path(String typed) {
    List<String> names = List.of(typed.strip().replaceAll("^/|/$", "").split("/", -1));
    if (names.stream().anyMatch(Set.of("", ".", "..")::contains)) {
      throw Refusal.invalid(
          Names.quote(typed) + " is not a group's path: give one such as /staff/surgeons.");
    }
    return "/" + String.join("/", names);
  }

  public Optional<DirectoryGroup> at(String path) {
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> KeycloakAdmin.encode(Normalizer.normalize(path, form)).replace("%2F", "/"))
        .distinct()
        .flatMap(spelt -> keycloak.get("/group-by-path" + spelt, DirectoryGroup.class).stream())
        .findFirst();
  }

  public Optional<DirectoryGroup> withId(String id) {
    return keycloak.get("/groups/" + KeycloakAdmin.encode(id), DirectoryGroup.class);
  }

  /** Those of its subgroups too. If the group changes meanwhile, some may be left out. */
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

  /** Returns the user's own groups, without their parent groups. */
  public List<DirectoryGroup> of(String userId) {
    String path = "/users/" + KeycloakAdmin.encode(userId) + "/groups?";
    return keycloak.list(path, DirectoryGroup[].class, DirectoryGroup::id);
  }
}
