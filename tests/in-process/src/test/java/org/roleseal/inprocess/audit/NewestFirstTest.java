package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.inprocess.Node;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.audit.RecordSearch;
import org.roleseal.persistence.gateway.GatewayChain;

/** A search backwards reads the newest records apart from the rest, and must not show the seam. */
class NewestFirstTest extends AboutAWard {
  @Test
  void itFindsWhatASearchForwardsDoesWhereverItBeginsAndEnds() throws IOException {
    for (String name : List.of("rota", "plan", "notes")) {
      hospital.as("surgeon").ok("get", put(name, "surgeon"), "-o", "-");
    }
    Node gateway = hospital.node(Side.GATEWAY);
    ChainRecords chain = gateway.bean(GatewayChain.class);

    gateway
        .bean(Transactions.class)
        .run(
            () -> {
              assertMirrored(chain, search -> search);
              assertMirrored(chain, search -> search.ofKinds(Set.of(AuditKind.WRITE)));
            });
  }

  private static void assertMirrored(ChainRecords chain, UnaryOperator<RecordSearch> filter) {
    long last = chain.lastNumber();
    List<Long> all =
        numbers(chain.find(filter.apply(new RecordSearch().through(last)), Integer.MAX_VALUE));
    assertThat(all).hasSizeGreaterThanOrEqualTo(3);
    for (long before : List.of(Long.MAX_VALUE, last, last - 3, 1L)) {
      for (int limit : List.of(1, 2, 3, 5, Integer.MAX_VALUE)) {
        assertThat(numbers(chain.find(filter.apply(new RecordSearch().before(before)), limit)))
            .as("%d before %d", limit, before)
            .isEqualTo(all.reversed().stream().filter(one -> one < before).limit(limit).toList());
      }
    }
  }

  private static List<Long> numbers(List<AuditRecord> records) {
    return records.stream().map(AuditRecord::number).toList();
  }
}
