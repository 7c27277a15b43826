package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.HoldChanges;
import org.roleseal.ejb.seam.message.KeptSafeguards;
import org.roleseal.persistence.gateway.ErasureNoticeRecords;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.HoldRecords;
import org.roleseal.persistence.gateway.TraceRecords;

/** Applies again the erasures and holds that a restore has lost. Needs the gateway's lock. */
@ApplicationScoped
public class LostSafeguards {
  @Inject private HoldRecords holds;
  @Inject private HoldChanges holdChanges;
  @Inject private ErasureRecords erasures;
  @Inject private ErasureNoticeRecords notices;
  @Inject private TraceRecords traces;
  @Inject private Erasing erasing;
  @Inject private Mentions mentions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** The authority may be the side that was put back, so it gets all its copies again. */
  public void restart() {
    holds.markAllUncopied();
    erasures.markAllUncopied();
  }

  /** Returns the part that needs the audit chain, whose lock comes last. */
  public Runnable apply(List<KeptSafeguards> kept) {
    if (kept.isEmpty()) {
      return () -> {};
    }
    Safeguards lost =
        Safeguards.joined(kept.stream().map(KeptSafeguards::copies).toList())
            .missingFrom(this::find);
    lock(lost.erasures());
    List<Event> events = new ArrayList<>();
    lost.holds().forEach(hold -> events.add(again(holdChanges.store(hold), hold.by())));
    for (Erasure erasure : lost.erasures()) {
      apply(
          erasure,
          kept.reversed().stream().filter(one -> has(one, erasure)).findFirst().orElseThrow());
      Erasing.events(erasure).forEach(event -> events.add(again(event, erasure.by())));
    }
    return () -> {
      trail.record(events);
      lost.erasures()
          .forEach(erasure -> mentions.blank(erasures.withKey(erasure.id()).orElseThrow()));
    };
  }

  private void apply(Erasure erasure, KeptSafeguards source) {
    List<String> objects = erasing.apply(erasure, source.lastRevisions());
    erasures
        .findOrAdd(null, erasure.id())
        .become(erasure, source.warrant(), objects, clock.instant());
    notices.oweAgain(erasure.id());
  }

  private void lock(List<Erasure> lost) {
    Set<String> userIds = new HashSet<>();
    Set<String> spaceIds = new HashSet<>();
    for (Erasure erasure : lost) {
      erasure.entries().forEach(entry -> spaceIds.add(entry.spaceId()));
      erasure.forPartners().fileIds().forEach(id -> traces.ownerOf(id).ifPresent(userIds::add));
    }
    erasing.lock(userIds, spaceIds);
  }

  private Optional<Safeguards> find(String id) {
    return holds
        .find(id)
        .map(Safeguards::of)
        .or(() -> erasures.withKey(id).map(row -> Safeguards.of(row.erasure())));
  }

  private static boolean has(KeptSafeguards kept, Erasure erasure) {
    return kept.copies().erasures().stream().anyMatch(one -> one.id().equals(erasure.id()));
  }

  private static Event again(Event event, Named first) {
    return event.by(Named.SYSTEM).subject(first.id(), first.name());
  }
}
