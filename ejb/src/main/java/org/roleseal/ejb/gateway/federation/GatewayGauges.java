package org.roleseal.ejb.gateway.federation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.Stream;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.node.Leadership;
import org.roleseal.ejb.operations.Reading;

/** Metrics on this gateway's connection to its authority and to each partner. */
@ApplicationScoped
public class GatewayGauges {
  @Inject private Gateway gateway;
  @Inject private PartnerPort partners;
  @Inject private Leadership leadership;
  @Inject private InstantSource clock;

  public Stream<Reading> read() {
    try {
      Standing standing = gateway.standing();
      return Stream.concat(
          Stream.of(lease(Duration.between(clock.instant(), standing.leaseEnd()).toSeconds())),
          // Only the node with the timers keeps asking them, so another's word would be stale.
          leadership.claim()
              ? standing.epoch().partners().stream().map(this::state)
              : Stream.empty());
    } catch (Refusal neverHeard) {
      return Stream.of(lease(0));
    }
  }

  private static Reading lease(long seconds) {
    return new Reading(
        Reading.Gauge.LEASE_REMAINING_SECONDS, Map.of(), (double) Math.max(0, seconds));
  }

  private Reading state(Partner partner) {
    return new Reading(
        Reading.Gauge.PARTNER_UP,
        Map.of("partner", partner.name(), "id", partner.id().toString()),
        partners.isDown(partner.id()) ? 0 : 1);
  }
}
