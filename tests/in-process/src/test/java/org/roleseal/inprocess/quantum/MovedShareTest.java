package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.WrappedShares;
import org.roleseal.inprocess.Organisation;

/**
 * A member copies a file's wrapped share into a stanza of their own, which they may open, so that a
 * server would unwrap it for them. The same stanza with its own shares opens each time.
 */
class MovedShareTest {
  @TempDir static Path folder;
  private static Organisation hospital;
  private static Organisation institute;

  @BeforeAll
  static void start() throws IOException {
    hospital = Organisation.inTwoZones("hospital", "nurse", "porter").start();
    institute = Organisation.onOneNode("institute", "dean", "clerk").start();
    hospital.addHeldRole("nurse");
    hospital.addHeldRole("porter");
    institute.addHeldRole("dean");
    institute.addHeldRole("clerk");
    hospital.agreeWith(institute);
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    try (Organisation _ = institute) {
      hospital.close();
    }
  }

  @Test
  void underAnotherPolicy() throws IOException {
    Contents victim = new Forger(hospital, "nurse").contents("porter", null);
    Forger forger = new Forger(hospital, "porter");
    assertThatBIsNotReleased(victim, forger, "porter", hospital, "porter");
  }

  @Test
  void underAnotherOfAPartnersRoles() throws IOException {
    Contents victim = new Forger(hospital, "nurse", "institute/dean").contents("porter", null);
    Forger forger = new Forger(hospital, "nurse", "institute/clerk");
    assertThatBIsNotReleased(victim, forger, "porter", institute, "clerk");
  }

  /** The capsule is the very same, as if the first writer had given its d away. */
  @Test
  void underAnotherWriter() throws IOException {
    Forger forger = new Forger(hospital, "nurse");
    assertThatBIsNotReleased(forger.contents("porter", null), forger, "nurse", hospital, "nurse");
  }

  @Test
  void withoutItsExpiry() throws IOException {
    Forger forger = new Forger(hospital, "nurse");
    Contents victim = forger.contents("nurse", Instant.now().plus(Duration.ofDays(1)));
    assertThatBIsNotReleased(victim, forger, "nurse", hospital, "nurse");
  }

  /** The authority would wrap it to today's key of the role, which a later member holds. */
  @Test
  void intoAStanzaThatIsRefreshed() throws IOException, SQLException {
    Contents victim = new Forger(hospital, "nurse").contents("porter", null);
    Forger forger = new Forger(hospital, "nurse");
    Contents own = forger.contents("nurse", null);
    Bytes honest = forger.stanza("nurse", own, own.shares());
    Bytes moved =
        forger.stanza(
            "nurse", own, new WrappedShares(victim.shares().forRoles(), own.shares().forRelease()));
    hospital.startGeneration();

    assertThat(hospital.as("nurse").ok("decrypt", file(forger, honest)).text()).isEqualTo("note");
    assertThat(Opens.ask(hospital, "nurse", honest).partial().shares().refreshed()).isNotNull();
    assertThat(Opens.ask(hospital, "nurse", moved).partial().shares().refreshed()).isNull();
    hospital.as("nurse").fails(5, "decrypt", file(forger, moved));
  }

  private static void assertThatBIsNotReleased(
      Contents victim, Forger forger, String writer, Organisation at, String reader)
      throws IOException {
    Contents own = forger.contents(writer, null);
    Bytes honest = forger.stanza(writer, own, own.shares());
    assertThat(at.as(reader).ok("decrypt", file(forger, honest)).text()).isEqualTo("note");

    var shares = new WrappedShares(own.shares().forRoles(), victim.shares().forRelease());
    Bytes stanza = forger.stanza(writer, own, shares);
    OpenResponse.Result result = Opens.ask(at, reader, stanza);
    assertThat(result.partial()).isNull();
    assertThat(result.refusal().detail()).contains("share");
    at.as(reader).fails(5, "decrypt", file(forger, stanza));
  }

  private static Path file(Forger forger, Bytes stanza) throws IOException {
    Bytes sealed = Derivations.join(forger.header(stanza), forger.payload("note"));
    return Files.write(folder.resolve("note.age"), sealed.toArray());
  }
}
