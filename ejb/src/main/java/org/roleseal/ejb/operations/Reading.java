package org.roleseal.ejb.operations;

import java.util.Map;

/**
 * One value of a gauge, as it is now.
 *
 * @param labels by their names
 */
public record Reading(Gauge gauge, Map<String, String> labels, double value) {
  /** What can be read. */
  public enum Gauge {
    OUTBOX_ENTRIES("Changes that the gateway has not confirmed."),
    OUTBOX_LAG_SECONDS("The age of the oldest change that the gateway has not confirmed."),
    USERS_ABSENT("Users whom the directory lacks, and who keep their grants for now."),
    USERS_NEWLY_DISABLED("Users whom the directory has disabled within a day."),
    GROUPS_ABSENT("Mapped groups that the directory lacks."),
    MAIL_QUEUED("Notices that wait to be mailed."),
    AGREEMENT("1 for the state of the agreement with each partner."),
    LEASE_REMAINING_SECONDS("How much longer the gateway opens files without its authority."),
    SIEM_BACKLOG("Audit records that the SIEM is not known to have."),
    SIEM_LAG_SECONDS("The age of the oldest audit record that the SIEM is not known to have."),
    PARTNER_UP("0 if this node's latest call to the partner got no answer.");

    final String help;

    Gauge(String help) {
      this.help = help;
    }
  }
}
