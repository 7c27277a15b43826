package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.directory.DirectoryUser;

/** The providers behind Keycloak, such as an LDAP server, whose users it caches. */
@ApplicationScoped
public class Federation {
  private static final Logger LOG = Logger.getLogger(Federation.class.getName());

  /** The id of a user who is not imported is made of their provider's id and their name. */
  private static final Pattern NOT_IMPORTED = Pattern.compile("^f:([^:]+):");

  /** It is nobody's name, and no kind of credential. */
  private static final String NOTHING = "roleseal-refresh";

  @Inject private KeycloakAdmin keycloak;

  /** Empty for Keycloak's own users and for imported ones, whose ids do not tell. */
  static Optional<String> providerIn(String userId) {
    return NOT_IMPORTED.matcher(userId).results().findFirst().map(match -> match.group(1));
  }

  /**
   * Fails while Keycloak cannot reach the provider. Its listings then succeed with nobody in them,
   * but a look-up by id fails.
   */
  void checkAnswers(String providerId) {
    try {
      keycloak.get(path("f:" + providerId + ":" + NOTHING), DirectoryUser.class);
    } catch (Refusal e) {
      String sentence =
          "Keycloak gives no answer from its LDAP or other user federation provider "
              + providerId
              + ", so nothing was changed: try again, or tell its operator.";
      LOG.warning(sentence);
      throw Refusal.unreachable(sentence);
    }
  }

  /**
   * Makes Keycloak ask the provider again about this user and their groups.
   *
   * <p>Its route for that empties the whole realm's cache, and needs the right to manage the realm.
   * But it also drops one user from the cache before it disables a kind of their credentials, and
   * for a kind that does not exist it does nothing else.
   */
  void evict(String userId) {
    keycloak.put(path(userId) + "/disable-credential-types", List.of(NOTHING));
  }

  private static String path(String userId) {
    return "/users/" + KeycloakAdmin.encode(userId);
  }
}
