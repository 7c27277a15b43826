package org.roleseal.ejb.authority.directory;

import static org.roleseal.ejb.authority.directory.KeycloakAdmin.encode;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.persistence.authority.SessionEntity;

/**
 * A user's sessions in Keycloak. A browser has an online one. The commands that it has confirmed
 * share an offline one with the same id, which outlasts it. An unknown user has none.
 */
@ApplicationScoped
public class DirectorySessions {
  private record Consent(String clientId, List<OfflineGrant> additionalGrants) {}

  private record OfflineGrant(String client) {}

  @Inject private KeycloakAdmin keycloak;

  public List<DirectorySession> online(String userId) {
    return ofUser(userId, "/sessions", DirectorySession[].class).toList();
  }

  /** Returns only the offline sessions that the command uses. */
  public List<DirectorySession> offline(String userId) {
    // Nothing else that the server may read gives the client's internal id.
    return ofUser(userId, "/consents", Consent[].class)
        .filter(consent -> consent.clientId().equals(SessionEntity.COMMAND))
        .flatMap(consent -> consent.additionalGrants().stream())
        .map(grant -> "/offline-sessions/" + encode(grant.client()))
        .flatMap(path -> ofUser(userId, path, DirectorySession[].class))
        .toList();
  }

  public void endOnline(String sessionId) {
    keycloak.delete("/sessions/" + encode(sessionId));
  }

  /** Keycloak ends the online one with it. */
  public void endOffline(String sessionId) {
    keycloak.delete("/sessions/" + encode(sessionId) + "?isOffline=true");
  }

  private <T> Stream<T> ofUser(String userId, String path, Class<T[]> type) {
    return keycloak.get("/users/" + encode(userId) + path, type).stream().flatMap(Arrays::stream);
  }
}
