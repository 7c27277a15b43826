package org.roleseal.ejb.authority.directory;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;

/** The organisation's groups in Keycloak today. */
public interface DirectoryGroups {
  /** A path as Keycloak spells it, from one with or without its outer slashes. */
  static String path(String typed) {
    List<String> names = List.of(typed.strip().replaceAll("^/|/$", "").split("/", -1));
    if (names.stream().anyMatch(Set.of("", ".", "..")::contains)) {
      throw Refusal.invalid(
          Names.quote(typed) + " is not a group's path: give one such as /staff/surgeons.");
    }
    return "/" + String.join("/", names);
  }

  static Refusal unknown(String path) {
    return Refusal.invalid(
        "There is no group %s in Keycloak: give its whole path, in the same letter case."
            .formatted(Names.quote(path)));
  }

  Optional<DirectoryGroup> at(String path);

  Optional<DirectoryGroup> withId(String id);

  /** Those of its subgroups too. If the group changes meanwhile, some may be left out. */
  List<DirectoryUser> members(DirectoryGroup group);

  /** Returns the user's own groups, without their parent groups. */
  List<DirectoryGroup> of(String userId);
}
