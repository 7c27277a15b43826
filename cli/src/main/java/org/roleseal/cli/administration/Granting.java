package org.roleseal.cli.administration;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.people.Member;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;

/** Makes a grant, and says what it replaced. On a terminal it asks before it removes an end. */
record Granting(Invocation invocation, Roleseal client) {
  void grant(String user, String role, @Nullable Instant until) throws IOException {
    Member member =
        until == null && invocation.mayAsk()
            ? askAndGrant(user, role)
            : client.members().grant(user, role, until);
    Report report = invocation.report();
    String name = Names.quote(member.user());
    String end = member.until() == null ? "" : " until " + show(member.until());
    report.outcome(member, name + " holds " + Names.quote(member.role()) + end + ".");
    GrantStatus before = requireNonNull(member.before());
    if (before.revoked()) {
      report.say(
          name
              + " was revoked, and is let back in: their devices and their groups' roles work"
              + " again.");
    } else if (before.direct() && !Objects.equals(before.until(), member.directUntil())) {
      report.say(
          "The grant %s, and now %s."
              .formatted(
                  before.until() == null ? "had no end" : "was to end " + show(before.until()),
                  until == null ? "has no end" : "ends " + show(until)));
    }
  }

  private Member askAndGrant(String user, String role) throws IOException {
    GrantStatus status = client.members().status(user, role);
    if (status.until() != null) {
      invocation.confirm(
          "%s holds %s until %s. Remove that end?"
              .formatted(Names.quote(user), Names.quote(role), show(status.until())));
    }
    return client.members().confirm(user, role, null, status);
  }

  private String show(Instant end) {
    return When.showEnd(end, client.account().zone());
  }
}
