package org.roleseal.ejb.authority.directory;

import java.util.List;

/**
 * A user's sessions in Keycloak. A browser has an online one. The commands that it has confirmed
 * share an offline one with the same id, which outlasts it. An unknown user has none.
 */
public interface DirectorySessions {
  List<DirectorySession> online(String userId);

  /** Returns only the offline sessions that the command uses. */
  List<DirectorySession> offline(String userId);

  void endOnline(String sessionId);

  /** Keycloak ends the online one with it. */
  void endOffline(String sessionId);
}
