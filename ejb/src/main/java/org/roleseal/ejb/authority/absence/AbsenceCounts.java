package org.roleseal.ejb.authority.absence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.people.Absences;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;

/** Counts what the directory lacks, and tells a mass disappearance from people leaving. */
@ApplicationScoped
public class AbsenceCounts {
  private static final Logger LOG = Logger.getLogger(AbsenceCounts.class.getName());
  private static final int FEWEST_OF_A_MASS = 3;
  private static final int MANY_IN_A_DAY = 25;

  @Inject private AbsenceRecords records;
  @Inject private GroupRecords groups;
  @Inject private InstantSource clock;

  public Absences read() {
    Instant yesterday = clock.instant().minus(Duration.ofDays(1));
    long absent = records.countSince(Presence.ABSENT, Instant.EPOCH);
    long disabled = records.countSince(Presence.DISABLED, yesterday);
    long lately = records.countSince(Presence.ABSENT, yesterday) + disabled;
    long known = records.countKnown();
    long missing =
        groups.mappings().stream()
            .filter(MappingEntity::missing)
            .map(MappingEntity::groupId)
            .distinct()
            .count();
    return new Absences(absent, disabled, known, missing, isMass(absent + disabled, lately, known));
  }

  static boolean isMass(long all, long inADay, long known) {
    return (all >= FEWEST_OF_A_MASS && all * 10 >= known) || inADay >= MANY_IN_A_DAY;
  }

  /** Logs it if more is absent than before. */
  public void logRise(Absences before) {
    Absences now = read();
    boolean groupsWent = now.groups() > before.groups();
    if (groupsWent
        || now.users() > before.users()
        || now.newlyDisabled() > before.newlyDisabled()) {
      LOG.log(
          groupsWent || now.mass() ? Level.WARNING : Level.INFO,
          () ->
              ("Absent from the directory: %d of %d users, and %d mapped groups. Disabled there"
                      + " within a day: %d. If that is a mistake, mend it in Keycloak and run"
                      + " 'roleseal users join'.")
                  .formatted(now.users(), now.known(), now.groups(), now.newlyDisabled()));
    }
  }
}
