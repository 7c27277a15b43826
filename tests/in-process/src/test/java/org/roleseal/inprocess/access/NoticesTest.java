package org.roleseal.inprocess.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.ejb.authority.notices.DeadlinesBean;

/** Who is told what, and what happens as time passes. */
class NoticesTest extends OnAWard {
  private static final Duration DAY = Duration.ofDays(1);

  @Test
  void aRequestIsForItsManagersAndItsAnswerForItsAsker() throws IOException {
    String id = ask(Instant.parse("2131-03-26T00:00:00Z"));
    assertThat(clinic.as(manager).ok("notices").text())
        .contains(id, "'%s' asks for the role '%s', through 2131-03-25.".formatted(nurse, theatre));
    for (String account : List.of(nurse, "admin", "auditor", "newcomer")) {
      assertThat(noticesOf(account)).isEmpty();
    }
    clinic.as(manager).ok("notices", "--clear");
    assertThat(noticesOf(manager)).hasSize(1);

    client(manager).requests().deny(id, null);

    assertThat(noticesOf(manager)).isEmpty();
    assertThat(clinic.as(nurse).ok("notices", "--clear").text()).contains("was denied");
    assertThat(noticesOf(nurse)).isEmpty();
  }

  @Test
  void theAdministratorsStandInWhereNoOtherManagerCanAct() throws IOException {
    allowEmergency(DAY);
    ask(null);
    String taken = take().id();
    assertThat(noticesOf(manager))
        .extracting(Notice::kind)
        .containsExactly(NoticeKind.EMERGENCY, NoticeKind.REQUEST);

    admin.ok("managers", "add", nurse, theatre);
    admin.ok("users", "revoke", manager);

    assertThat(noticesOf(manager)).isEmpty();
    assertThat(noticesOf(nurse)).isEmpty();
    assertThat(noticesOf("admin")).hasSize(2);
    client("admin").emergencies().review(taken, null);
    assertThat(noticesOf("admin")).extracting(Notice::kind).containsExactly(NoticeKind.REQUEST);
  }

  @Test
  void aGrantsHolderAndManagersAreWarnedOfEachEndAWeekBefore() throws IOException {
    client("admin").members().grant(nurse, theatre, in(DAY.multipliedBy(8)));
    runTimer(DeadlinesBean.class);
    assertThat(noticesOf(nurse)).isEmpty();

    pass(DAY.multipliedBy(2));
    runTimer(DeadlinesBean.class);
    assertThat(noticesOf(manager)).extracting(Notice::kind).containsExactly(NoticeKind.ENDING);
    assertThat(clinic.as(nurse).ok("notices", "--clear").text()).contains(theatre);
    runTimer(DeadlinesBean.class);
    assertThat(noticesOf(nurse)).isEmpty();

    client("admin").members().grant(nurse, theatre, in(DAY));
    runTimer(DeadlinesBean.class);
    assertThat(noticesOf(nurse)).hasSize(1);
    admin.ok("members", "grant", nurse, theatre);
    assertThat(noticesOf(manager)).isEmpty();
  }

  @Test
  void aRequestLapsesAtItsEndOrAfterThirtyDays() throws IOException {
    String brief = ask(in(DAY));
    pass(DAY);
    assertThat(admin.fails(2, "requests", "approve", brief))
        .contains("the end that it asked for has passed");
    String forgotten = ask(null);
    pass(DAY.multipliedBy(31));
    runTimer(DeadlinesBean.class);

    assertThat(admin.fails(2, "requests", "approve", forgotten))
        .contains("nobody decided within 30 days");
    assertThat(noticesOf(manager)).isEmpty();
    assertThat(noticesOf(nurse))
        .hasSize(2)
        .allMatch(notice -> notice.text().endsWith("has lapsed."));
    assertThat(recordsOf(theatre))
        .filteredOn(event -> event.is(AuditKind.REQUEST_LAPSED))
        .hasSize(2);
  }

  @Test
  void whatIsClosedIsForgottenButAnUnreviewedEmergencyNever() throws IOException {
    allowEmergency(DAY);
    client(nurse).requests().withdraw(ask(null));
    client(manager).emergencies().review(client(nurse).emergencies().end(take().id()).id(), null);
    String unreviewed = take().id();

    pass(DAY.multipliedBy(100));
    runTimer(DeadlinesBean.class);

    assertThat(client(manager).requests().listAll()).isEmpty();
    assertThat(client(manager).emergencies().listAll())
        .extracting(Emergency::id)
        .containsExactly(unreviewed);
  }

  @Test
  void aReaderWhoEditedForATimeGoesOnReading() throws IOException {
    admin.ok("spaces", "create", ward);
    admin.ok("spaces", "allow", ward, "--user", nurse);
    client("admin")
        .requests()
        .approve(client(nurse).requests().askToEdit(ward, REASON, in(DAY)).id(), null, null);
    runTimer(DeadlinesBean.class);
    assertThat(noticesOf("admin"))
        .singleElement()
        .extracting(Notice::text)
        .asString()
        .contains("editors of " + ward);

    pass(DAY);

    assertThat(client(nurse).spaces().show(ward).allowances())
        .contains(new Allowance(Grantee.user(nurse), SpaceRight.READ, null));
  }
}
