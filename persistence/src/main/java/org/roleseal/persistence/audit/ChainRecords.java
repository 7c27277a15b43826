package org.roleseal.persistence.audit;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.Blanked;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.audit.Gap;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.crypto.Bytes;

/** One side's audit chain. */
public abstract class ChainRecords {
  private static final int BATCH = 1000;

  public abstract Side side();

  protected abstract EntityManager entities();

  /**
   * Keeps every other writer of this chain waiting until the transaction ends. More than a thousand
   * events detach all entities, so that they take even time and memory: append those last.
   */
  public void append(Iterator<NewRecord> events, InstantSource clock) {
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

  /**
   * Takes the names out of these records, and returns those that had any. An erasure's record must
   * vouch for them, in this transaction.
   */
  public List<Blanked> blank(List<Long> numbers) {
    lockTip();
    List<RecordEntity> rows = new RecordSearch().numbered(numbers).run(entities(), numbers.size());
    List<Blanked> blanked = new ArrayList<>();
    for (RecordEntity row : rows) {
      AuditRecord record = row.read(side());
      AuditRecord erased = RecordForm.erased(record);
      if (!erased.equals(record)) {
        row.setErasable(erased);
        blanked.add(Blanked.of(erased));
      }
    }
    entities().flush();
    rows.forEach(entities()::detach);
    return blanked;
  }

  public TrailStart start() {
    return startRow().map(StartEntity::read).orElse(TrailStart.UNPRUNED);
  }

  /** The time of the last record that was pruned. Nothing is known of what happened up to then. */
  public Optional<Instant> prunedThrough() {
    return Optional.ofNullable(start().prunedThrough());
  }

  /** What the first record that is kept follows. */
  private ChainTip startTip() {
    return startRow().map(row -> row.tip(side())).orElse(ChainTip.empty(side()));
  }

  /** The chain up to the record of this number, unless it lacks that or begins after it. */
  public Optional<ChainTip> tipAt(long number) {
    ChainTip start = startTip();
    return start.number() == number ? Optional.of(start) : recordAt(number).map(ChainTip::of);
  }

  /**
   * Deletes the records after the start and through this tip, unless the chain begins or goes
   * elsewhere. A record must tell of it, in this transaction.
   */
  public boolean prune(ChainTip from, ChainTip through, Bytes checkpoint) {
    lockTip();
    Optional<AuditRecord> last =
        recordAt(through.number()).filter(one -> ChainTip.of(one).equals(through));
    if (last.isEmpty() || !startTip().equals(from)) {
      return false;
    }
    entities()
        .createQuery("delete from RecordEntity where recordNumber <= :last")
        .setParameter("last", through.number())
        .executeUpdate();
    entities().merge(new StartEntity(last.get(), checkpoint));
    return true;
  }

  /** The number up to which the SIEM is known to have a stream; before the first, -1. */
  public long delivered(String stream) {
    FeedEntity row = entities().find(FeedEntity.class, stream);
    return row == null ? -1 : row.delivered();
  }

  public void markDelivered(String stream, long number) {
    entities().merge(new FeedEntity(stream, number));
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

  /** The number of the newest record, or 0. */
  public long lastNumber() {
    return RecordSearch.lastNumber(entities());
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
        records.stream().map(RecordForm::digest).toList(),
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
    // An authority whose latest checkpoint is pruned takes up the one at the start instead.
    return tip.number() < start().number() || tipAt(tip.number()).equals(Optional.of(tip));
  }

  private Optional<AuditRecord> recordAt(long number) {
    return find(new RecordSearch().numbered(List.of(number)), 1).stream().findAny();
  }

  private Optional<StartEntity> startRow() {
    return Optional.ofNullable(entities().find(StartEntity.class, StartEntity.ID));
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
