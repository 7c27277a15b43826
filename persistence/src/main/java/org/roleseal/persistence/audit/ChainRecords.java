package org.roleseal.persistence.audit;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.audit.Gap;
import org.roleseal.api.wire.audit.Revocation;

/** One side's audit chain. */
public abstract class ChainRecords {
  private static final int BATCH = 1000;

  public abstract Side side();

  protected abstract EntityManager entities();

  /**
   * Keeps every other writer of this chain waiting until the transaction ends. More than a thousand
   * events detach all entities, so that they take even time and memory: append those last.
   */
  public void append(Iterator<AuditEvent> events, InstantSource clock) {
    TipEntity tip = lockTip();
    // No finer than both databases keep it, since the time is hashed.
    Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
    for (long count = 1; events.hasNext(); count++) {
      entities().persist(new RecordEntity(tip.append(side(), now, events.next())));
      if (count % BATCH == 0 && events.hasNext()) {
        entities().flush();
        entities().clear();
        tip = lockTip();
      }
    }
  }

  public List<Tally> tallies(Instant since) {
    return entities()
        .createQuery(
            """
            select floor(extract(epoch from r.recorded) / 900), r.kind, count(r)
            from RecordEntity r where r.recorded >= :since
            group by floor(extract(epoch from r.recorded) / 900), r.kind
            """,
            Object[].class)
        .setParameter("since", since)
        .getResultList()
        .stream()
        .map(
            row ->
                new Tally(
                    Instant.ofEpochSecond(900 * ((Number) row[0]).longValue()),
                    (String) row[1],
                    (Long) row[2]))
        .toList();
  }

  /** Returns records in the order of their numbers, rising unless the search goes backwards. */
  public List<AuditRecord> find(RecordSearch search, int limit) {
    return search.run(entities(), limit).stream().map(row -> row.read(side())).toList();
  }

  /**
   * Returns the chain from an earlier tip towards the current one, as it is stored. It is not
   * verified here.
   */
  public Extension since(ChainTip signed) {
    ChainTip from =
        lastGapAfter(signed)
            .filter(gap -> gap.signed().equals(signed))
            .map(Gap::bridge)
            .orElse(signed);
    ChainTip tip = entities().find(TipEntity.class, TipEntity.ID).tip(side());
    List<AuditRecord> records =
        find(new RecordSearch().after(from.number()).through(tip.number()), Extension.MAX_RECORDS);
    return new Extension(
        from,
        records.stream().map(ChainTip::digest).toList(),
        records.size() == Extension.MAX_RECORDS ? ChainTip.of(records.getLast()) : tip);
  }

  /**
   * If the chain does not go on from its latest checkpoint, makes the next record do so. That
   * record must tell of the gap, in this transaction.
   */
  public Optional<Gap> bridgeTo(ChainTip signed) {
    TipEntity tip = lockTip();
    boolean continues =
        lastGapAfter(signed)
            .map(gap -> gap.signed().equals(signed))
            .orElseGet(() -> passes(signed));
    if (continues) {
      return Optional.empty();
    }
    Gap gap = new Gap(tip.tip(side()), signed);
    tip.jumpTo(gap.bridge());
    return Optional.of(gap);
  }

  public Stream<Revocation> revocationsSince(Instant time) {
    return find(new RecordSearch().kinds(Revocation.recordKinds()).since(time), Integer.MAX_VALUE)
        .stream()
        .flatMap(record -> Revocation.in(record.time(), record.event()).stream());
  }

  private boolean passes(ChainTip tip) {
    return tip.number() == 0
        || find(new RecordSearch().after(tip.number() - 1), 1).stream()
            .anyMatch(record -> ChainTip.of(record).equals(tip));
  }

  private Optional<Gap> lastGapAfter(ChainTip tip) {
    RecordSearch restores =
        new RecordSearch().after(tip.number()).kinds(List.of(AuditKind.RESTORED.word()));
    return find(restores, Integer.MAX_VALUE).reversed().stream()
        .flatMap(record -> Gap.in(record).stream())
        .findFirst();
  }

  protected TipEntity lockTip() {
    return entities().find(TipEntity.class, TipEntity.ID, LockModeType.PESSIMISTIC_WRITE);
  }
}
