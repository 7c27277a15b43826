package org.roleseal.api.wire.audit;

import java.time.LocalDate;
import java.util.List;

/** What the gateway recorded on each of the last days, oldest first and today last. */
public record Activity(List<ActivityDay> days) {
  /**
   * One day in the organisation's time zone.
   *
   * @param opens those of partners' readers too
   */
  public record ActivityDay(LocalDate date, long writes, long opens, long refusals) {}
}
