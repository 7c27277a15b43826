package org.roleseal.inprocess.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.cli.plugin.AgePlugin;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.envelope.StanzaChannel;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.stanza.QuantumSafety;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;

/** What the kind of the recovery key means for new files, and for the plugin's label. */
class RecoveryKeyTest {
  private static final String CLASSICAL = X25519Identity.generate().recipient().toString();

  @TempDir static Path folder;
  private static Organisation clinic;
  private static Shell nurse;
  private static Path key;
  private static String hybrid;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", "nurse").set("ingest", true).start();
    clinic.addHeldRole("nurse");
    nurse = clinic.as("nurse");
    key = folder.resolve("recovery.key");
    hybrid = clinic.admin().ok("keygen", "-o", key).text().strip();
  }

  @AfterAll
  static void stop() throws Exception {
    clinic.close();
  }

  @Test
  void aHybridKeyOpensWhatIsWrittenInEveryWayAndLeavesItPostQuantum() throws IOException {
    assertThat(clinic.admin().ok("recovery", "set", hybrid).err())
        .doesNotContain("classical")
        .hasSizeLessThan(200);
    assertThat(nurse.ok("recovery", "show").text()).isEqualTo(hybrid + "\n");
    assertThat(clinic.admin().ok("audit", "list", "--json").text())
        .contains("set to " + Recipient.parse(hybrid).abbreviated());

    Path detached = folder.resolve("detached.age");
    nurse.ok("encrypt", plain("detached"), "--to", "nurse", "-o", detached);
    Call.Answer ingested =
        clinic
            .call("nurse", "/authority/ingest?name=posted&to=nurse")
            .post("application/octet-stream", "secret");
    assertThat(ingested.status()).as(ingested.body()).isEqualTo(200);

    for (Path sealed : List.of(put("stored"), detached, sealedCopy("posted"))) {
      assertThat(header(sealed).stanzas())
          .extracting(Stanza::type)
          .containsExactly("roleseal", "mlkem768x25519");
      assertThat(QuantumSafety.holdsFor(header(sealed))).isTrue();
      assertThat(clinic.admin().ok("decrypt", sealed, "-i", key).text()).isEqualTo("secret");
      assertThat(nurse.ok("decrypt", sealed).text()).isEqualTo("secret");
    }
  }

  @Test
  void aClassicalKeyIsTakenWithAWarningAndUndoesItUntilTheFileIsSharedAgain() throws IOException {
    assertThat(clinic.admin().ok("recovery", "set", CLASSICAL).err())
        .contains("no file that is sealed to it is post-quantum");
    Header weak = header(put("weak"));
    assertThat(QuantumSafety.holdsFor(weak)).isFalse();
    assertThat(QuantumSafety.isUndoneByAnotherKey(weak)).isTrue();

    clinic.admin().ok("recovery", "set", hybrid);
    nurse.ok("share", "weak", "--to", "nurse");
    Header mended = header(sealedCopy("weak"));
    assertThat(QuantumSafety.holdsFor(mended)).isTrue();
    assertThat(QuantumSafety.isUndoneByAnotherKey(mended)).isFalse();
  }

  @Test
  void aWriterWhoStillSealsToTheClassicalKeyGetsAConflict() throws IOException {
    clinic.admin().ok("recovery", "set", CLASSICAL);
    Bytes stale = header(put("stale")).encode();
    clinic.admin().ok("recovery", "set", hybrid);

    Upload upload =
        clinic.call("nurse", "/gateway/uploads").post(new UploadRequest("late")).as(Upload.class);
    Call.Answer answer =
        clinic
            .call("nurse", "/gateway/uploads/" + upload.id() + "/commit")
            .post(new Commit(upload.fileId(), upload.version(), stale));
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.body()).contains("recovery key");
  }

  @Test
  void thePluginClaimsItsLabelUnlessTheRecoveryKeyIsClassical() throws IOException {
    clinic.admin().ok("recovery", "clear");
    assertThat(pluginsLabels()).containsExactly("postquantum");
    clinic.admin().ok("recovery", "set", CLASSICAL);
    assertThat(pluginsLabels()).isEmpty();
    clinic.admin().ok("recovery", "set", hybrid);
    assertThat(pluginsLabels()).containsExactly("postquantum");
  }

  private static List<String> pluginsLabels() throws IOException {
    var script = new ByteArrayOutputStream();
    var age = new StanzaChannel(InputStream.nullInputStream(), script, 0);
    String recipient = nurse.ok("recipient", "nurse").text().strip();
    age.write(new Stanza("add-recipient", List.of(recipient), Bytes.EMPTY));
    age.write(new Stanza("wrap-file-key", List.of(), Bytes.random(16)));
    script.write(("-> extension-labels\n\n-> done\n\n" + "-> ok\n\n".repeat(3)).getBytes(UTF_8));

    var sent = new ByteArrayOutputStream();
    AgePlugin.run(
        List.of("--age-plugin=recipient-v1"),
        Map.of("ROLESEAL_HOME", nurse.home().toString(), "ROLESEAL_PROFILE", nurse.profile()),
        new ByteArrayInputStream(script.toByteArray()),
        sent,
        OutputStream.nullOutputStream());
    var answers = new ByteArrayInputStream(sent.toByteArray());
    Stanza first = new StanzaChannel(answers, OutputStream.nullOutputStream(), sent.size()).read();
    assertThat(first.type()).as(new String(first.body().toArray(), UTF_8)).isEqualTo("labels");
    return first.arguments();
  }

  private static Path put(String name) throws IOException {
    nurse.ok("put", plain(name), "--to", "nurse");
    return sealedCopy(name);
  }

  private static Path sealedCopy(String name) {
    Path sealed = folder.resolve(name + ".age");
    nurse.ok("get", name, "--sealed", "-o", sealed);
    return sealed;
  }

  private static Path plain(String name) throws IOException {
    return Files.writeString(folder.resolve(name), "secret");
  }

  private static Header header(Path sealed) throws IOException {
    return Header.read(new ByteArrayInputStream(Files.readAllBytes(sealed)));
  }
}
