package org.roleseal.ejb.authority.absence;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Absences;
import org.roleseal.api.people.Return;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Shows what has left the directory, and what has come back to it under a new id. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AbsencesBean {
  /** Each of them costs two questions to Keycloak. */
  private static final int USERS_PER_PAGE = 100;

  @Inject private Settings settings;
  @Inject private AbsenceRecords absences;
  @Inject private AbsenceCounts counts;
  @Inject private UserRecords records;
  @Inject private Users users;
  @Inject private Arrivals arrivals;
  @Inject private UserJoins userJoins;
  @Inject private GroupJoins groupJoins;
  @Inject private InstantSource clock;

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Absences count() {
    return counts.read();
  }

  /** The groups come first. A page may be empty, as not all who are absent have come back. */
  public Page<Return> returns(@Nullable String after) {
    Page<UserEntity> gone =
        Paging.page(
            absences.absentOrJoined(
                clock.instant().minus(settings.absenceTime()),
                Paging.key(after, 1).getFirst(),
                USERS_PER_PAGE + 1),
            USERS_PER_PAGE,
            user -> List.of(user.id()),
            user -> user);
    Stream<Return> groups = after == null ? groupJoins.previews().stream() : Stream.empty();
    Stream<Return> people =
        gone.items().stream()
            .flatMap(former -> arrivalOf(former).flatMap(at -> preview(former, at)).stream());
    return new Page<>(Stream.concat(groups, people).toList(), gone.next());
  }

  /**
   * For one user, however long ago they left.
   *
   * @param name theirs today, if it is another
   */
  public Return returnOf(String formerNameOrId, @Nullable String name) {
    UserEntity former = users.gone(formerNameOrId);
    DirectoryUser user = users.inDirectory(name == null ? former.name() : name);
    return arrivals
        .of(user)
        .flatMap(arrival -> preview(former, arrival))
        .orElseThrow(
            () ->
                Refusal.conflict(
                    Names.quote(user.username())
                        + " is on record as absent too: synchronise, or join them to themselves."));
  }

  private Optional<Arrival> arrivalOf(UserEntity former) {
    String successor = former.successor();
    if (successor != null) {
      // Only files can be left to pass, and only to one who can take them.
      return records
          .find(successor)
          .filter(user -> !user.revoked() && !user.isSuspended())
          .map(user -> new Arrival(new DirectoryUser(user.id(), user.name(), true), ""));
    }
    // One who is back under the same id, and from the same entry, needs no joining.
    return arrivals
        .named(former.name())
        .filter(
            arrival ->
                !arrival.user().id().equals(former.id())
                    || arrival.match(former) == Return.Match.OTHER_ENTRY);
  }

  private Optional<Return> preview(UserEntity former, Arrival arrival) {
    return userJoins.preview(former.id(), arrival, clock.instant());
  }
}
