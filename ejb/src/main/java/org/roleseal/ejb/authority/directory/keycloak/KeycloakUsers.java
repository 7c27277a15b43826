package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.directory.UserReading;

/** {@link Directory}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakUsers implements Directory {
  private static final int MAX_NAME_LENGTH = 255;

  /** This many ids fit in a request line of 4 KiB. */
  private static final int IDS_PER_CALL = 80;

  private static final Pattern PLAIN_ID = Pattern.compile("[\\w-]{1,40}");

  @Inject private KeycloakAdmin keycloak;
  @Inject private Federation federation;

  @Override
  public Optional<DirectoryUser> named(String name) {
    // Keycloak ignores letter case, but compares Unicode forms as they are.
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> Normalizer.normalize(Names.nfc(name.strip()), form))
        .distinct()
        .filter(KeycloakUsers::couldBeAName)
        .flatMap(
            spelling ->
                users(
                    "/users?exact=true&briefRepresentation=true&username="
                        + KeycloakAdmin.encode(spelling)))
        .filter(user -> Names.key(user.username()).equals(Names.key(name)))
        .findFirst();
  }

  @Override
  public UserReading newReading() {
    return new KeycloakReading(this, federation);
  }

  @Override
  public Optional<DirectoryUser> withId(String id) {
    return keycloak.get("/users/" + KeycloakAdmin.encode(id), DirectoryUser.class);
  }

  /**
   * Finds many users in few calls, perhaps from Keycloak's cache. It may leave out some who exist.
   * A listing of all would be no substitute, as it makes Keycloak import everyone from LDAP.
   */
  List<DirectoryUser> someOf(Collection<String> ids) {
    return ids.stream()
        .filter(PLAIN_ID.asMatchPredicate())
        .gather(Gatherers.windowFixed(IDS_PER_CALL))
        .map(batch -> KeycloakAdmin.encode("id:" + String.join(" ", batch)))
        .flatMap(search -> users("/users?briefRepresentation=true&search=" + search))
        .toList();
  }

  @Override
  public int countUsers() {
    return keycloak.require("/users/count", Integer.class);
  }

  /** Keycloak answers a search for any other with an error, rather than with nobody. */
  private static boolean couldBeAName(String text) {
    return !text.isEmpty()
        && text.length() <= MAX_NAME_LENGTH
        && text.chars().noneMatch(Character::isISOControl);
  }

  private Stream<DirectoryUser> users(String path) {
    return keycloak.get(path, DirectoryUser[].class).stream().flatMap(Arrays::stream);
  }
}
