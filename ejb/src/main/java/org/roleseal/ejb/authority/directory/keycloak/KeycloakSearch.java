package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.groups.FoundGroup;
import org.roleseal.api.wire.people.FoundUser;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.directory.DirectorySearch;

/** {@link DirectorySearch}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakSearch implements DirectorySearch {
  private static final int MOST = 20;
  private static final int LONGEST = 255;

  private record User(
      String username, @Nullable String firstName, @Nullable String lastName, boolean enabled) {
    FoundUser found() {
      String fullName = Objects.toString(firstName, "") + " " + Objects.toString(lastName, "");
      return new FoundUser(username, fullName.strip(), !enabled);
    }
  }

  /** Keycloak answers with the top groups, and under each the way down to what it found. */
  private record Branch(String path, @Nullable List<Branch> subGroups) {
    Stream<String> paths() {
      Stream<Branch> below = subGroups == null ? Stream.empty() : subGroups.stream();
      return Stream.concat(Stream.of(path), below.flatMap(Branch::paths));
    }
  }

  @Inject private KeycloakAdmin keycloak;

  @Override
  public List<FoundUser> users(String typed) {
    String text = checked(typed);
    // Keycloak matches only the start of a word, unless that has stars around it.
    String pattern = text.isEmpty() ? "*" : "*" + text.replaceAll("\\s+", "* *") + "*";
    return Arrays.stream(keycloak.require("/users" + query(pattern), User[].class))
        .map(User::found)
        .toList();
  }

  @Override
  public List<FoundGroup> groups(String typed) {
    String text = checked(typed).replaceAll("/$", "");
    String name = text.substring(text.lastIndexOf('/') + 1);
    return Arrays.stream(keycloak.require("/groups" + query(name), Branch[].class))
        .flatMap(Branch::paths)
        .filter(path -> Names.key(path).contains(Names.key(text)))
        .limit(MOST)
        .map(FoundGroup::new)
        .toList();
  }

  private static String query(String search) {
    return "?briefRepresentation=true&max=" + MOST + "&search=" + KeycloakAdmin.encode(search);
  }

  private static String checked(String typed) {
    String text = Names.nfc(typed.strip());
    if (text.length() > LONGEST || text.chars().anyMatch(Character::isISOControl)) {
      throw Refusal.invalid(
          "No name is like that: search for one line of up to " + LONGEST + " characters.");
    }
    return text;
  }
}
