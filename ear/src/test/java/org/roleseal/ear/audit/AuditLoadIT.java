package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Call;

/** The chains stay whole under many writers and large changes. */
class AuditLoadIT extends OnAnIntactTrail {
  @Test
  void writersAndVerifiersAtOnceLeaveNoGap() throws Exception {
    OpenRequest batch =
        new OpenRequest(
            Ids.random(), List.of(), Collections.nCopies(OpenRequest.MAX_STANZAS, Bytes.random(9)));
    List<Callable<Integer>> work = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Call opens = site.call("auditor", "/gateway/opens");
      work.add(() -> opens.post(batch).status() - 403);
      work.add(() -> AUDITOR.run("audit", "verify").exit());
    }
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (Future<Integer> difference : threads.invokeAll(work)) {
        assertThat(difference.get()).isZero();
      }
    }
    assertThat(AUDITOR.ok("audit", "verify", "--json").json().at("/gateway/number").asLong())
        .isEqualTo(last(Side.GATEWAY) + 8 * OpenRequest.MAX_STANZAS);
  }

  @Test
  void oneChangeCanHoldManyRecords() {
    recordGrants(2_500);
  }

  @Test
  @Tag("long")
  void oneChangeCanHoldTheRecordsOfTheLargestImport() {
    recordGrants(100_000);
  }

  private void recordGrants(int count) {
    assertThat(
            site.call("admin", "/authority/tamper/grants/" + count).post("text/plain", "").status())
        .isEqualTo(204);
    assertThat(AUDITOR.ok("audit", "verify", "--json").json().at("/authority/number").asLong())
        .isEqualTo(last(Side.AUTHORITY) + count);
    assertThat(
            AUDITOR
                .ok("audit", "export")
                .text()
                .lines()
                .filter(line -> line.contains("\"bulk-"))
                .count())
        .isEqualTo(count);
  }
}
