package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;

/**
 * Nothing is ever wrapped to a key that was put in place of a device's, on any way that such a key
 * travels after the enrolment. {@code DeviceKeyTest} has the enrolment itself.
 */
class SubstitutedKeyTest {
  private static final Recording RECORDING = new Recording();
  private static final Substitute SUBSTITUTE = new Substitute();
  private static final KemKeyPair FORGED = KemKeyPair.generate();

  private static Organisation hospital;
  private static Organisation institute;
  private static Path copy;

  /** An open with a field that no client sends. */
  record OpenWithAKey(
      String deviceId,
      List<OpenRequest.OfferedKey> keys,
      List<Bytes> stanzas,
      Bytes deviceKey,
      Bytes kemKey) {}

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    hospital = Organisation.inTwoZones("hospital", "nurse", "locum");
    hospital.node(Side.GATEWAY).putInFront(SUBSTITUTE);
    RECORDING.start(hospital).addHeldRole("nurse");
    institute = RECORDING.start(Organisation.inTwoZones("institute", "dean"));
    institute.addHeldRole("dean");
    hospital.agreeWith(institute);
    Path note = Files.writeString(folder.resolve("note"), "note");
    copy = folder.resolve("note.age");
    hospital.as("nurse").ok("encrypt", note, "-o", copy, "--to=nurse", "--to=institute/dean");
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    try (Organisation _ = institute) {
      hospital.close();
    }
  }

  @Test
  void inTheRequestToOpen() throws IOException, SQLException {
    Shell nurse = hospital.as("nurse");
    nurse.ok("decrypt", copy);
    RoleStanza stanza;
    try (var in = Files.newInputStream(copy)) {
      stanza = RoleStanza.in(Header.read(in)).orElseThrow();
    }
    OpenRequest usual = Opens.request(nurse, stanza.body());
    Bytes forged = FORGED.publicKey().value();
    Call.Answer answer =
        hospital
            .call("nurse", "/gateway/opens")
            .post(
                new OpenWithAKey(usual.deviceId(), usual.keys(), usual.stanzas(), forged, forged));

    Bytes released =
        answer.as(OpenResponse.class).results().getFirst().partial().shares().released();
    assertThat(stanza.locks().orElseThrow().openReleased(keyOf(nurse), released)).isPresent();
    assertThatOnlyTheTrueKeyWasServed(nurse);
  }

  @Test
  void betweenTheZones() throws IOException, SQLException {
    Shell locum = hospital.as("locum");
    SUBSTITUTE.begin(keyOf(locum).publicKey(), FORGED.publicKey());
    assertThat(hospital.admin().run("members", "grant", "locum", "nurse").err())
        .contains("not yet in effect");
    assertThat(locum.run("decrypt", copy).exit()).isNotZero();
    assertThat(SUBSTITUTE.end()).isPositive();

    hospital.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    assertThat(locum.ok("decrypt", copy).text()).isEqualTo("note");
    assertThatOnlyTheTrueKeyWasServed(locum);
  }

  @Test
  void betweenTwoGateways() throws IOException, SQLException {
    Shell dean = institute.as("dean");
    SUBSTITUTE.begin(keyOf(dean).publicKey(), FORGED.publicKey());
    Shell.Result refused = dean.run("decrypt", copy);
    assertThat(SUBSTITUTE.end()).isPositive();
    assertThat(refused.exit()).isNotZero();
    assertThat(refused.out()).isEqualTo(Bytes.EMPTY);

    assertThat(dean.ok("decrypt", copy).text()).isEqualTo("note");
    assertThatOnlyTheTrueKeyWasServed(dean);
  }

  private static void assertThatOnlyTheTrueKeyWasServed(Shell device)
      throws IOException, SQLException {
    RECORDING.copyPublicZones();
    Derivations derivations = new Derivations(RECORDING.evidence());
    assertThat(derivations.from(Bytes.of(FORGED.encode().reveal()))).isEmpty();
    assertThat(derivations.from(Bytes.of(keyOf(device).encode().reveal())))
        .anyMatch(found -> found.kind() == Derivations.Kind.SHARE_B);
  }

  private static KemKeyPair keyOf(Shell device) throws IOException {
    return DeviceFile.of(device).kemKey();
  }
}
