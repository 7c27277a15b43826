package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;

/** The hospital runs in two zones, so that each step of its ingest crosses the seam. */
class IngestTest {
  private static final String TYPE = "application/octet-stream";

  private static Organisation hospital;
  private static Organisation institute;

  @BeforeAll
  static void start() throws IOException {
    hospital = Organisation.inTwoZones("hospital", "nurse").set("ingest", true).start();
    institute = Organisation.onOneNode("institute", "dean").set("ingest", true).start();
    hospital.addHeldRole("nurse");
    institute.addHeldRole("dean");
    hospital.agreeWith(institute);
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    try (Organisation _ = hospital;
        Organisation _ = institute) {
      // Both are closed, even if the first fails.
    }
  }

  @Test
  void aFileOpensAtHomeAndAtAPartner() {
    assertStored(ingest(hospital, "newcomer", "name=own&to=nurse", "one"));
    assertStored(ingest(hospital, "newcomer", "name=joint&to=nurse&to=institute/dean", "two"));

    assertThat(hospital.as("nurse").ok("get", "own", "-o", "-").text()).isEqualTo("one");
    assertThat(hospital.as("nurse").ok("get", "joint", "-o", "-").text()).isEqualTo("two");
    assertThat(institute.as("dean").ok("get", "joint", "-o", "-").text()).isEqualTo("two");
  }

  @Test
  void aDeviceAndIngestTakeTurnsAtOneName() throws IOException {
    Roleseal dean = institute.as("dean").client();
    String id = WholeFiles.put(dean, "turns", new byte[1], "dean").id();

    FileInfo second = assertStored(ingest(institute, "dean", "name=turns&to=dean", ""));
    assertThat(second.id()).isEqualTo(id);
    assertThat(WholeFiles.get(dean, "turns")).isEmpty();
    assertThat(WholeFiles.put(dean, "turns", new byte[1], "dean").version()).isEqualTo(3);
  }

  /** A writer meets a conflict only when another has committed, so eight attempts serve eight. */
  @Test
  void eightWritersOfOneNameEachGetAVersion() {
    List<CompletableFuture<Call.Answer>> writers =
        IntStream.range(0, 8)
            .mapToObj(_ -> institute.call("dean", "/authority/ingest?name=busy&to=dean"))
            .map(
                call ->
                    CompletableFuture.supplyAsync(
                        () -> call.post(TYPE, "x"), Thread::startVirtualThread))
            .toList();

    assertThat(writers.stream().map(writer -> assertStored(writer.join()).version()))
        .containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
  }

  @Test
  void anExpiryThatHasPassedIsRefusedInTheClientsWordsBeforeTheUploadBegins() {
    Call.Answer answer =
        ingest(hospital, "nurse", "name=late&to=nurse&expires=2020-01-01T00:00:00Z", "x");

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("has passed already: give a later one");
  }

  @Test
  void anUnknownRoleIsRefusedWithTheNearestName() {
    Call.Answer answer = ingest(hospital, "nurse", "name=typo&to=nurze", "x");

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("nurze", "nurse");
  }

  private static Call.Answer ingest(Organisation at, String account, String query, String content) {
    return at.call(account, "/authority/ingest?" + query).post(TYPE, content);
  }

  private static FileInfo assertStored(Call.Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.as(FileInfo.class);
  }
}
