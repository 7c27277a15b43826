package org.roleseal.ejb.authority.absence;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.api.people.Return.Match;
import org.roleseal.ejb.authority.directory.LdapEntries;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.GroupRecords.KnownUser;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/**
 * Decides what a reading of the directory means for those who left it or came back. The directory
 * may be wrong, so one whom it lacks is absent at first, and deleted only once that has lasted.
 */
@ApplicationScoped
public class Absentees {
  /** Each entry is asked for once, and so few at a time that a reading stays short. */
  private static final int ENTRIES_PER_READING = 200;

  /**
   * What is to be put on record.
   *
   * @param users those who are new or have changed, as they are to be
   * @param entries the LDAP entries that were read, by user id
   */
  public record Review(List<KnownUser> users, Map<String, String> entries) {}

  @Inject private Settings settings;
  @Inject private AbsenceRecords records;
  @Inject private UserRecords users;
  @Inject private LdapEntries entries;

  /**
   * Asks the directory, so it runs outside the authority's lock.
   *
   * @param changed those who differ from the record, where deleted means not found
   */
  public Review review(List<KnownUser> changed, Instant now) {
    Map<String, UserEntity> stillAbsent = new HashMap<>();
    records.absent().forEach(user -> stillAbsent.put(user.id(), user));
    List<KnownUser> today = new ArrayList<>();
    for (KnownUser user : changed) {
      if (user.presence() == Presence.DELETED) {
        if (!stillAbsent.containsKey(user.id())) {
          today.add(new KnownUser(user.id(), user.name(), Presence.ABSENT));
        }
      } else if (!isSomeoneElse(user.id())) {
        stillAbsent.remove(user.id());
        today.add(user);
      }
    }
    Instant oldest = now.minus(settings.absenceTime());
    stillAbsent.values().stream()
        .filter(user -> requireNonNull(user.suspendedSince()).isBefore(oldest))
        .forEach(user -> today.add(new KnownUser(user.id(), user.name(), Presence.DELETED)));
    return new Review(today, readEntries(today));
  }

  /**
   * Whether this id now belongs to another person. With its import of LDAP users off, Keycloak
   * gives a leaver's id to whoever gets their name.
   */
  private boolean isSomeoneElse(String id) {
    Optional<UserEntity> former = users.find(id).filter(UserEntity::isGone);
    return former.isPresent()
        && entries
            .of(id)
            .filter(entry -> Arrival.match(former.get(), entry) != Match.OTHER_ENTRY)
            .isEmpty();
  }

  private Map<String, String> readEntries(List<KnownUser> changed) {
    Stream<String> newcomers =
        changed.stream().map(KnownUser::id).filter(id -> users.find(id).isEmpty());
    Map<String, String> read = new HashMap<>();
    Stream.concat(records.withUnreadEntry(ENTRIES_PER_READING).stream(), newcomers)
        .limit(ENTRIES_PER_READING)
        .forEach(id -> entries.of(id).ifPresent(entry -> read.put(id, entry)));
    return read;
  }
}
