package org.roleseal.ejb.authority.directory.keycloak;

import static org.roleseal.ejb.authority.directory.keycloak.KeycloakAdmin.encode;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.ejb.authority.directory.DirectorySession;
import org.roleseal.ejb.authority.directory.DirectorySessions;
import org.roleseal.persistence.authority.SessionEntity;

/** {@link DirectorySessions}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakSessions implements DirectorySessions {
  private record Consent(String clientId, List<OfflineGrant> additionalGrants) {}

  private record OfflineGrant(String client) {}

  @Inject private KeycloakAdmin keycloak;

  @Override
  public List<DirectorySession> online(String userId) {
    return ofUser(userId, "/sessions", DirectorySession[].class).toList();
  }

  @Override
  public List<DirectorySession> offline(String userId) {
    // Nothing else that the server may read gives the client's internal id.
    return ofUser(userId, "/consents", Consent[].class)
        .filter(consent -> consent.clientId().equals(SessionEntity.COMMAND))
        .flatMap(consent -> consent.additionalGrants().stream())
        .map(grant -> "/offline-sessions/" + encode(grant.client()))
        .flatMap(path -> ofUser(userId, path, DirectorySession[].class))
        .toList();
  }

  @Override
  public void endOnline(String sessionId) {
    keycloak.delete("/sessions/" + encode(sessionId));
  }

  @Override
  public void endOffline(String sessionId) {
    keycloak.delete("/sessions/" + encode(sessionId) + "?isOffline=true");
  }

  private <T> Stream<T> ofUser(String userId, String path, Class<T[]> type) {
    return keycloak.get("/users/" + encode(userId) + path, type).stream().flatMap(Arrays::stream);
  }
}
