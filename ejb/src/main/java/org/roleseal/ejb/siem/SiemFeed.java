package org.roleseal.ejb.siem;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.operations.Reading;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.audit.RecordSearch;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SiemSettings;

/**
 * Sends the SIEM what it is not known to have. The trail itself is the queue, so no request has a
 * part in this. How far the SIEM has got is kept beside the records, and is restored with them.
 */
@ApplicationScoped
public class SiemFeed {
  private static final String RECORDS = "records";
  private static final int PAGE = 500;

  /** After this it has a long backlog confirmed so far, and goes on in the next round. */
  private static final Duration LONGEST_SENDING = Duration.ofSeconds(15);

  /** One side's records or checkpoints during a round. */
  private final class Source {
    final ChainRecords keeper;
    final String name;
    final LongFunction<Stream<EcsEvent>> after;
    final long delivered;
    long sent;

    Source(ChainRecords keeper, String name, LongFunction<Stream<EcsEvent>> after) {
      this.keeper = keeper;
      this.name = name;
      this.after = after;
      sent = delivered = transactions.call(() -> keeper.delivered(name));
    }

    List<EcsEvent> nextPage() {
      return transactions.call(() -> after.apply(sent).toList());
    }
  }

  @Inject private Settings settings;
  @Inject private AuthorityChain authority;
  @Inject private GatewayChain gateway;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** Makes one round on one connection, if anything waits. After a failure nothing of it counts. */
  public void send(SiemSettings siem) throws IOException {
    List<Source> sources = sources(siem);
    if (sources.stream().allMatch(source -> source.nextPage().isEmpty())) {
      return;
    }
    try (var connection = SyslogConnection.open(siem, settings.url().getHost())) {
      long start = System.nanoTime();
      boolean more = true;
      while (more && System.nanoTime() - start < LONGEST_SENDING.toNanos()) {
        more = sendAPageOfEach(sources, connection);
      }
      connection.end();
    }
    // A receiver that is being stopped also closes in good order, so it must show that it lives on.
    try (var empty = SyslogConnection.open(siem, settings.url().getHost())) {
      empty.end();
    }
    for (Source source : sources) {
      if (source.sent > source.delivered) {
        transactions.run(() -> source.keeper.markDelivered(source.name, source.sent));
      }
    }
  }

  /** Whether a SIEM is set, and is not known to have this chain's records through that number. */
  public boolean awaits(ChainRecords chain, long number) {
    return settings.siem() != null && chain.delivered(RECORDS) < number;
  }

  public Stream<Reading> read() {
    return settings.siem() == null ? Stream.empty() : chains().stream().flatMap(this::read);
  }

  private Stream<Reading> read(ChainRecords chain) {
    Optional<AuditRecord> oldest =
        chain.find(new RecordSearch().after(chain.delivered(RECORDS)), 1).stream().findFirst();
    long newest = chain.lastNumber();
    long waiting = oldest.map(record -> newest - record.number() + 1).orElse(0L);
    Instant now = clock.instant();
    long lag = Duration.between(oldest.map(AuditRecord::time).orElse(now), now).toSeconds();
    Map<String, String> side = Map.of("side", chain.side().word());
    return Stream.of(
        new Reading(Reading.Gauge.SIEM_BACKLOG, side, (double) waiting),
        new Reading(Reading.Gauge.SIEM_LAG_SECONDS, side, (double) Math.max(0, lag)));
  }

  private boolean sendAPageOfEach(List<Source> sources, SyslogConnection connection)
      throws IOException {
    boolean more = false;
    for (Source source : sources) {
      List<EcsEvent> page = source.nextPage();
      for (EcsEvent event : page) {
        connection.send(event.from(settings.organisation()));
        source.sent = event.number();
      }
      more |= page.size() == PAGE;
    }
    return more;
  }

  /** The authority keeps both sides' checkpoints, so its zone sends them all. */
  private List<Source> sources(SiemSettings siem) {
    List<Source> sources = new ArrayList<>();
    for (Side side : Side.values()) {
      Source records = settings.zone().runs(side) ? records(chain(side), siem) : null;
      if (records != null) {
        sources.add(records);
      }
      if (settings.zone().runs(Side.AUTHORITY)) {
        sources.add(checkpoints(side, records));
      }
    }
    return sources;
  }

  private Source records(ChainRecords chain, SiemSettings siem) {
    return new Source(
        chain,
        RECORDS,
        after ->
            chain.find(new RecordSearch().after(after), PAGE).stream()
                .map(record -> EcsEvent.of(record, siem.names())));
  }

  /** None goes ahead of the records that it covers, where this zone sends those. */
  private Source checkpoints(Side side, @Nullable Source records) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    return new Source(
        authority,
        side.word() + " checkpoints",
        after ->
            authority.checkpoints(side, after, PAGE).stream()
                .takeWhile(one -> records == null || one.number() <= Math.max(0, records.sent))
                .map(one -> EcsEvent.of(side, one, now)));
  }

  private List<ChainRecords> chains() {
    return Stream.of(Side.values()).filter(settings.zone()::runs).map(this::chain).toList();
  }

  private ChainRecords chain(Side side) {
    return side == Side.AUTHORITY ? authority : gateway;
  }
}
