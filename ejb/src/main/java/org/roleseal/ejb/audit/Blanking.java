package org.roleseal.ejb.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.stream.Gatherers;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.Blanked;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.audit.ChainRecords;

/** Takes files' names out of records, such that the chain still verifies and tells of it. */
@ApplicationScoped
public class Blanking {
  @Inject private Recorder recorder;
  @Inject private Transactions transactions;

  /**
   * Blanks these records, and appends the event once for each {@link Blanked#MAX_RECORDS} of them
   * to vouch for that, or once if none is given. A record that has no name, or is blanked or pruned
   * already, is passed over.
   *
   * <p>It joins a running transaction, which holds the chain's lock from then on. Without one, each
   * batch has its own, and other requests are recorded in between.
   *
   * @param erasure of the kind {@link AuditKind#ERASURE}, with the reason as its detail
   * @return how many it blanked
   */
  public int blank(ChainRecords chain, Event erasure, Collection<Long> numbers) {
    if (numbers.isEmpty()) {
      recorder.append(chain, List.of(erasure.vouchingFor(List.of())));
    }
    int count = 0;
    for (List<Long> some :
        numbers.stream().sorted().gather(Gatherers.windowFixed(Blanked.MAX_RECORDS)).toList()) {
      count +=
          transactions.isRunning()
              ? blankBatch(chain, erasure, some)
              : transactions.call(() -> blankBatch(chain, erasure, some));
    }
    return count;
  }

  private int blankBatch(ChainRecords chain, Event erasure, List<Long> numbers) {
    List<Blanked> blanked = chain.blank(numbers);
    if (!blanked.isEmpty()) {
      recorder.append(chain, List.of(erasure.vouchingFor(blanked)));
    }
    return blanked.size();
  }
}
