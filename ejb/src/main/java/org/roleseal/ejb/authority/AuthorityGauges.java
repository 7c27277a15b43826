package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.roleseal.api.people.Absences;
import org.roleseal.ejb.authority.absence.AbsenceCounts;
import org.roleseal.ejb.operations.Reading;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.MailRecords;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.OutboxEntity;

/** How far the gateway is behind, what the directory lacks, and how each agreement stands. */
@ApplicationScoped
public class AuthorityGauges {
  @Inject private OrganisationRecords organisation;
  @Inject private AgreementRecords agreements;
  @Inject private AbsenceCounts counts;
  @Inject private MailRecords mail;
  @Inject private InstantSource clock;

  public Stream<Reading> read() {
    // An entry's sequence is the time at which it was posted, or just after.
    long now = clock.instant().toEpochMilli();
    long oldest =
        organisation.oldestInOutbox(1).stream().mapToLong(OutboxEntity::sequence).min().orElse(now);
    Absences absences = counts.read();
    return Stream.concat(
        Stream.of(
            new Reading(Reading.Gauge.USERS_ABSENT, Map.of(), (double) absences.users()),
            new Reading(
                Reading.Gauge.USERS_NEWLY_DISABLED, Map.of(), (double) absences.newlyDisabled()),
            new Reading(Reading.Gauge.MAIL_QUEUED, Map.of(), (double) mail.count()),
            new Reading(Reading.Gauge.GROUPS_ABSENT, Map.of(), (double) absences.groups()),
            new Reading(
                Reading.Gauge.OUTBOX_ENTRIES, Map.of(), (double) organisation.countOutbox()),
            new Reading(
                Reading.Gauge.OUTBOX_LAG_SECONDS, Map.of(), Math.max(0, now - oldest) / 1e3)),
        agreements.all().stream().map(AuthorityGauges::state));
  }

  private static Reading state(AgreementEntity agreement) {
    String state = agreement.state().name().toLowerCase(Locale.ROOT);
    return new Reading(
        Reading.Gauge.AGREEMENT,
        Map.of("partner", agreement.name(), "id", agreement.partner().toString(), "state", state),
        1);
  }
}
