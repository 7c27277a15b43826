package org.roleseal.ejb.authority.device;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.ejb.authority.directory.DirectorySession;
import org.roleseal.ejb.authority.directory.DirectorySessions;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionEntity.State;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;

/**
 * Ends in Keycloak what ended sign-ins leave unused. Keycloak lets an administrator end only a
 * whole session, so one that others use is left to them; both sides refuse the tokens either way.
 */
@ApplicationScoped
public class SessionEndings {
  private static final Set<String> OUR_CLIENTS =
      Set.of(SessionEntity.COMMAND, SessionEntity.CONSOLE);

  @Inject private SessionRecords records;
  @Inject private DirectorySessions directory;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** Refuses, and leaves the work for the next call, if Keycloak cannot be asked. */
  public void finish(String sessionId) {
    SharedSession session = records.in(sessionId);
    List<SessionEntity> pending =
        session.signIns().stream()
            .filter(one -> one.state() == State.LEFT || one.state() == State.BARRED)
            .toList();
    if (pending.isEmpty()) {
      return;
    }
    String user = pending.getFirst().userId();
    boolean barred = pending.stream().anyMatch(one -> one.state() == State.BARRED);
    boolean gone = barred ? force(user, sessionId, session) : tidy(user, sessionId, session);
    transactions.run(
        () -> pending.forEach(one -> records.noteEnded(one, gone ? clock.instant() : null)));
  }

  /** Signs the browser out. Gives whether nothing is left of the session. */
  private boolean force(String user, String id, SharedSession session) {
    directory.endOnline(id);
    if (find(directory.offline(user), id).isEmpty()) {
      return true;
    } else if (session.staying().isEmpty()) {
      directory.endOffline(id);
      return true;
    }
    return false;
  }

  /** Takes nothing from anyone else. Gives whether nothing is left of the session. */
  private boolean tidy(String user, String id, SharedSession session) {
    Optional<DirectorySession> online = find(directory.online(user), id);
    Optional<DirectorySession> offline = find(directory.offline(user), id);
    boolean oursAlone =
        Stream.concat(online.stream(), offline.stream())
            .allMatch(
                one -> one.clients() == null || OUR_CLIENTS.containsAll(one.clients().values()));
    if (!oursAlone) {
      return false;
    } else if (session.staying().isEmpty()) {
      online.ifPresent(_ -> directory.endOnline(id));
      offline.ifPresent(_ -> directory.endOffline(id));
      return true;
    } else if (session.isClosed()
        && offline.isPresent()
        && session.staying().stream().noneMatch(SessionEntity::isInBrowser)) {
      directory.endOnline(id);
    }
    return false;
  }

  private static Optional<DirectorySession> find(List<DirectorySession> sessions, String id) {
    return sessions.stream().filter(session -> session.id().equals(id)).findAny();
  }
}
