package org.roleseal.ejb.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Gap;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.erasure.LostSafeguards;
import org.roleseal.ejb.gateway.files.LostRecalls;
import org.roleseal.ejb.seam.message.KeptSafeguards;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.GatewayOrderRecords;
import org.roleseal.persistence.order.OrderEntity;

/** What a gateway that was put back does before it opens again. Needs the gateway's lock. */
@ApplicationScoped
public class Mending {
  @Inject private GatewayOrderRecords orders;
  @Inject private GatewayChain chain;
  @Inject private LostRecalls recalls;
  @Inject private FileHistoryRecords history;
  @Inject private LostSafeguards safeguards;
  @Inject private Trail trail;

  /**
   * Applies the erasures and holds that it lacks, and carries out the operator's orders.
   *
   * @param signed if the authority has just begun to send its whole state, its latest checkpoint of
   *     this side's chain
   * @param inStep when the gateway was last in step before this
   */
  void run(@Nullable ChainTip signed, @Nullable Instant inStep, List<KeptSafeguards> kept) {
    if (signed != null) {
      safeguards.restart();
    }
    Runnable recordSafeguards = safeguards.apply(kept);
    List<Event> restores = new ArrayList<>();
    List<Event> recalled = new ArrayList<>();
    for (OrderEntity order : orders.pending()) {
      if (order.kind().equals(OrderEntity.REAPPLY)) {
        byte[] json = order.argument().getBytes(StandardCharsets.UTF_8);
        recalled.addAll(recalls.apply(Json.read(json, Revocations.class)));
        orders.finish(order.id(), "The recalls are applied again.");
      } else if (order.kind().equals(OrderEntity.RESTORED) && signed != null) {
        restores.add(restored().detail(order.argument()));
        orders.finish(order.id(), "The restore is recorded.");
      }
    }
    Optional<Gap> gap = Optional.ofNullable(signed).flatMap(chain::bridgeTo);
    if (gap.isPresent()) {
      if (restores.isEmpty()) {
        restores.add(restored().detail("found by its authority"));
      }
      restores.getFirst().detail(gap.get().words());
    }
    if (!restores.isEmpty()) {
      history.restored(inStep);
    }
    trail.record(restores);
    trail.record(recalled);
    recordSafeguards.run();
  }

  private static Event restored() {
    return new Event(AuditKind.RESTORED).by(Named.SYSTEM);
  }
}
