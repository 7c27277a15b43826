package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.inprocess.Organisation;

/** What a quantum computer reads from the recording alone, as the security page warns. */
class UndoneLayerTest {
  private static final Recording RECORDING = new Recording();
  private static final ClassicalSecrets CLASSICAL = new ClassicalSecrets();

  @TempDir static Path folder;
  private static Organisation hospital;

  @BeforeAll
  static void start() throws IOException {
    hospital = RECORDING.start(Organisation.inTwoZones("hospital", "nurse").set("ingest", true));
    hospital.addHeldRole("nurse");
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    hospital.close();
  }

  @Test
  void aFileInFormat1() throws IOException, SQLException {
    Forger release1 = new Forger(hospital, "nurse");
    Bytes header = release1.header(release1.formatOne("nurse", null));
    Bytes payload = release1.payload("format-1");
    Path copy = Files.write(folder.resolve("old.age"), Derivations.join(header, payload).toArray());
    assertThat(hospital.as("nurse").ok("decrypt", copy).text()).isEqualTo("format-1");
    RECORDING.add(header, payload);
    put("format-2");

    assertThat(adversary().reads()).contains("format-1").doesNotContain("format-2");
  }

  @Test
  void aClassicalRecoveryKeyForAsLongAsItIsSet() throws IOException, SQLException {
    X25519Identity classical = X25519Identity.generate();
    CLASSICAL.add(classical);
    put("before");
    hospital.admin().ok("recovery", "set", classical.recipient(), "--yes");
    put("classical");
    hospital.admin().ok("recovery", "set", HybridIdentity.generate().recipient(), "--yes");
    put("hybrid");

    assertThat(adversary().reads()).contains("classical").doesNotContain("before", "hybrid");
  }

  @Test
  void whatIsPostedToIngest() throws IOException {
    String posted = "A letter that a program posts as it is.";
    String sealed = "A letter that a device seals before it leaves.";
    assertThat(
            hospital
                .call("nurse", "/authority/ingest?name=letter&to=nurse")
                .post("application/octet-stream", posted)
                .status())
        .isBetween(200, 201);
    put("sealed-letter", sealed);

    assertThat(RECORDING.haystack().contains(Bytes.utf8(posted).toArray())).isTrue();
    assertThat(RECORDING.haystack().contains(Bytes.utf8(sealed).toArray())).isFalse();
  }

  private static void put(String name) throws IOException {
    put(name, name);
  }

  /** On a new device, which has no board from before the last change. */
  private static void put(String name, String content) throws IOException {
    hospital
        .login("nurse")
        .ok("put", Files.writeString(folder.resolve(name), content), "--to=nurse");
  }

  private static Adversary adversary() throws IOException, SQLException {
    RECORDING.copyPublicZones();
    return new Adversary(new Derivations(RECORDING.evidence()), CLASSICAL.add(hospital));
  }
}
