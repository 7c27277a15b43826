package org.roleseal.ejb.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.access.ClientAddress;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.operations.Metrics;
import org.roleseal.persistence.audit.ChainRecords;

/**
 * Appends events to a chain, in the caller's name, and has them on disk once they are committed.
 */
@ApplicationScoped
public class Recorder {
  @Inject private Metrics metrics;
  @Inject private Callers callers;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  private final Map<Side, GroupCommit<NewRecord>> commits = new ConcurrentHashMap<>();

  /**
   * Appends the events in the current transaction. If there is none, they may share a new one with
   * other callers' events.
   */
  public void append(ChainRecords chain, List<Event> events) {
    if (events.isEmpty()) {
      return;
    }
    Named caller = callers.find().map(who -> new Named(who.id(), who.name())).orElse(Named.SYSTEM);
    String address = ClientAddress.current().orElse(null);
    Stream<NewRecord> finished = events.stream().map(event -> event.finish(caller, address));
    if (transactions.isRunning()) {
      write(chain, finished);
    } else {
      commits
          .computeIfAbsent(chain.side(), _ -> new GroupCommit<>(all -> write(chain, all.stream())))
          .write(finished.toList());
    }
  }

  private void write(ChainRecords chain, Stream<NewRecord> records) {
    transactions.durably(
        chain.side(),
        () -> chain.append(records.peek(one -> metrics.count(one.event())).iterator(), clock));
  }
}
