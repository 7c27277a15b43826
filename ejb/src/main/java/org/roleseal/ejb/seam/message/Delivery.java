package org.roleseal.ejb.seam.message;

import java.util.List;

/**
 * The next entries of the authority's outbox, in order. Even an empty one renews the lease.
 *
 * @param after the sequence of the entry before these, which the gateway must have applied
 * @param approval whether enrolment is by approval
 */
public record Delivery(long after, List<Entry> entries, boolean approval) {
  /**
   * An update with its place in the outbox.
   *
   * @param sequence rises with the clock, so that a restored authority never uses one again
   */
  public record Entry(long sequence, Update update) {}
}
