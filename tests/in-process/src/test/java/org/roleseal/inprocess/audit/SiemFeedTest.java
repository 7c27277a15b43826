package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.roleseal.api.Side.GATEWAY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.ejb.siem.SiemFeed;
import org.roleseal.inprocess.Organisation;
import org.roleseal.settings.SiemSettings;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the feed sends, and when it counts that as delivered. {@code SiemIT} has a real rsyslog. */
class SiemFeedTest {
  /** The types that the Elastic Common Schema 9.4 expects with each category that is used. */
  private static final Map<String, Set<String>> EXPECTED_TYPES =
      Map.of(
          "file", Set.of("access", "change", "creation", "deletion", "info"),
          "iam", Set.of("admin", "change", "creation", "deletion", "group", "info", "user"),
          "configuration", Set.of("access", "change", "creation", "deletion", "info"),
          "authentication", Set.of("start", "end", "info"),
          "api", Set.of("access", "admin", "allowed", "denied"));

  private static Receiver receiver;
  private static OwnTrail trail;
  private static SiemSettings siem;

  @BeforeAll
  static void start() throws Exception {
    receiver = new Receiver();
    trail =
        OwnTrail.of(
            Organisation.onOneNode("clinic", "nurse")
                .set("siem-address", "127.0.0.1:" + receiver.port())
                .set("siem-ca-file", receiver.certificate));
    siem = trail.clinic().node(GATEWAY).settings().siem();
  }

  @AfterAll
  static void stop() throws Exception {
    trail.close();
    receiver.close();
  }

  @BeforeEach
  void live() {
    receiver.fate = Receiver.Fate.LIVES;
    receiver.protocol = "TLSv1.3";
  }

  @Test
  void everyRecordAndCheckpointArrivesInOrderInTheSchemaAndWithoutNames() throws IOException {
    String name = trail.putAndOpen();
    trail.clinic().as("nurse").ok("mv", name, "é-" + name);
    trail.clinic().call("nurse", "/authority/audit?file=" + name).get();
    trail.clinic().as("newcomer").fails(4, "get", "é-" + name, "-o", "-");
    String busy = trail.manyOpens(1100);
    trail.verify();

    send(siem);

    assertThat(receiver.stored)
        .allMatch(one -> one.matches("<1(09|10)>1 \\S+Z 127.0.0.1 roleseal - \\w+ - \\{.*}"))
        .noneMatch(one -> one.contains(name) || one.contains(busy) || one.contains("salt"));
    for (Side side : Side.values()) {
      assertThat(received("audit", side))
          .extracting(event -> event.at("/event/id").asString())
          .endsWith(
              trail.records(side).stream().map(one -> one.hash().hex()).toArray(String[]::new));
      assertThat(received("checkpoint", side).getLast().at("/roleseal/checkpoint/hash").asString())
          .isEqualTo(trail.records(side).getLast().hash().hex());
    }
    assertThat(events()).allSatisfy(SiemFeedTest::assertCategorised);
    assertThat(received("audit", GATEWAY))
        .filteredOn(event -> event.path("message").asString().equals("refused open by newcomer"))
        .singleElement()
        .extracting(event -> event.at("/event/outcome").asString() + event.at("/source/ip"))
        .isEqualTo("failure\"127.0.0.1\"");
  }

  @Test
  void whatAReceiverDiedWithIsSentAgainAndIsNotPrunedMeanwhile(@TempDir Path disk)
      throws IOException {
    String name = trail.putAndOpen();
    Path archive = disk.resolve("archive");
    trail.clinic().admin().ok("audit", "archive", "-o", archive);

    receiver.protocol = "TLSv1.2";
    for (Receiver.Fate fate : EnumSet.complementOf(EnumSet.of(Receiver.Fate.LIVES))) {
      receiver.fate = fate;
      assertThatIOException().as(fate.name()).isThrownBy(() -> send(siem));
    }
    assertThat(metrics()).containsPattern("roleseal_siem_backlog\\{side=\"gateway\"} [1-9]");
    assertThat(trail.clinic().admin().fails(2, "audit", "prune", archive)).contains("SIEM");

    receiver.fate = Receiver.Fate.LIVES;
    send(new SiemSettings(siem.host(), siem.port(), /* names= */ true, siem.tls()));
    assertThat(events())
        .filteredOn(event -> event.at("/file/path").asString("").equals(name))
        .extracting(event -> event.at("/event/action").asString())
        .containsExactly("write", "open");
    assertThat(metrics()).contains("roleseal_siem_backlog{side=\"gateway\"} 0");
    int delivered = receiver.stored.size();
    send(siem);
    assertThat(receiver.stored).hasSize(delivered);
    trail.clinic().admin().ok("audit", "prune", archive);
  }

  @Test
  void nothingGoesToAReceiverWithAnUntrustedCertificateOrAnotherName() throws Exception {
    trail.manyOpens(1);
    int before = receiver.stored.size();

    for (SiemSettings wrong :
        List.of(
            new SiemSettings(siem.host(), siem.port(), false, SSLContext.getDefault()),
            new SiemSettings("localhost", siem.port(), false, siem.tls()))) {
      assertThatIOException()
          .isThrownBy(() -> send(wrong))
          .isInstanceOf(SSLHandshakeException.class);
    }
    assertThat(receiver.stored).hasSize(before);
  }

  private static void send(SiemSettings to) throws IOException {
    trail.clinic().node(GATEWAY).bean(SiemFeed.class).send(to);
  }

  private static String metrics() {
    return trail.clinic().call("auditor", "/metrics").get().body();
  }

  private static void assertCategorised(JsonNode event) {
    assertThat(event.at("/ecs/version").asString()).isEqualTo("9.4.0");
    assertThat(event.at("/event/type").valueStream().map(JsonNode::asString))
        .isNotEmpty()
        .isSubsetOf(EXPECTED_TYPES.get(event.at("/event/category/0").asString()));
  }

  private static List<JsonNode> received(String dataset, Side side) {
    return events().stream()
        .filter(event -> event.at("/event/dataset").asString().equals("roleseal." + dataset))
        .filter(event -> event.at("/event/provider").asString().equals(side.word()))
        .toList();
  }

  private static List<JsonNode> events() {
    return receiver.stored.stream()
        .map(message -> JsonMapper.shared().readTree(message.substring(message.indexOf('{'))))
        .toList();
  }
}
