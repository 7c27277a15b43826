package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.ear.fixture.Capsules;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;

/** What an agreement lets pass, in which direction, and from whom. */
abstract class AgreementTerms extends WithAClinic {
  AgreementTerms(Clinic third) {
    super(third);
  }

  @Test
  void trustIsNotTransitiveAndOneFileOpensInAllThreeOnceItsOriginHasAgreedWithBoth()
      throws IOException {
    agree(institute, List.of("--expose-all"), List.of("--expose-all"));
    Path forTwo = seal(hospital.as("surgeon"), "surgeon", "institute/dean");
    hospital
        .as("surgeon")
        .ok("put", plain(), "--as", "three/two", "--to", "surgeon", "--to", "institute/dean");
    opens(institute.as("dean"), forTwo);
    clinic.fails(3, "decrypt", forTwo);
    assertThat(clinic.ok("ls", "three/", "--json").json()).isEmpty();
    hospital.as("surgeon").fails(2, "encrypt", plain(), "--to", "surgeon", "--to", "clinic/gp");

    agree(hospital, List.of(), List.of("--expose", "gp", "--no-send"));
    clinic.fails(3, "decrypt", forTwo);
    hospital
        .as("surgeon")
        .ok(
            "put",
            plain(),
            "--as",
            "three/all",
            "--to",
            "surgeon",
            "--to",
            "institute/dean",
            "--to",
            "clinic/gp");
    for (Shell reader : List.of(hospital.as("director"), institute.as("dean"), clinic)) {
      assertThat(reader.ok("get", "three/all", "-o", "-").out()).isEqualTo(CONTENT);
    }
    assertThat(clinic.ok("ls", "three/").text())
        .contains("three/all")
        .doesNotContain("three/two", "dean");
  }

  @Test
  void eachDirectionIsSeparate() throws IOException {
    agree(hospital, List.of("--expose", "nurse", "--no-send"), List.of("--expose-all"));
    opens(hospital.as("nurse"), seal(clinic, "gp", "hospital/nurse"));
    clinic.fails(2, "encrypt", plain(), "--to", "gp", "--to", "hospital/surgeon");
    assertThat(
            hospital.as("nurse").fails(2, "encrypt", plain(), "--to", "nurse", "--to", "clinic/gp"))
        .contains("No agreement");
  }

  @Test
  void onlySendersShareOutwardAndWhatTheySentStaysOpen() throws IOException {
    agree(hospital, List.of("--senders", "surgeon"), List.of("--expose-all"));
    Path bySenior = seal(hospital.as("director"), "nurse", "clinic/gp");
    assertThat(hospital.as("nurse").fails(3, "put", plain(), "--to", "nurse", "--to", "clinic/gp"))
        .contains("no role that may seal files to clinic");

    // Anyone is shown a partner's keys for the sake of its names, so the origin has the last word.
    Path byOutsider = sealWithoutAsking(hospital.as("finance"));
    assertThat(clinic.fails(3, "decrypt", byOutsider)).contains("not allowed to seal");
    assertThat(commit("finance", byOutsider).body())
        .contains("no role that may seal files to clinic");

    hospital.admin().ok("partners", "senders", "clinic", "finance");
    opens(clinic, bySenior);
    opens(clinic, byOutsider);
    hospital.as("surgeon").fails(3, "encrypt", plain(), "--to", "nurse", "--to", "clinic/gp");
  }

  /** As a client would that skips the gateway's refusal. */
  private Path sealWithoutAsking(Shell writer) throws IOException {
    SignedJointKey signed =
        hospital
            .call(writer.profile(), "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of(), Map.of()))
            .as(SignedJointKey.class);
    Encapsulation fresh = Capsules.under(signed, "nurse", "clinic/gp");
    PolicyKeys keys =
        Capsules.keys(
            signed,
            request -> hospital.call(writer.profile(), "/gateway/kem-keys").post(request),
            "nurse",
            "clinic/gp");
    Path file = folder.resolve("unasked.age");
    try (OutputStream out = Files.newOutputStream(file);
        FileKey key = FileKey.random()) {
      out.write(
          Header.of(
                  List.of(
                      DeviceFile.of(writer)
                          .author()
                          .seal(fresh, keys, key, Instant.now(), null, null)),
                  key)
              .encode()
              .toArray());
      Payload.seal(key, new ByteArrayInputStream(CONTENT.toArray()), out);
    }
    return file;
  }

  /** Offers a sealed file's header as that of a stored file. */
  private Call.Answer commit(String account, Path file) throws IOException {
    Upload upload =
        hospital
            .call(account, "/gateway/uploads")
            .post(new UploadRequest("unasked", null))
            .as(Upload.class);
    Bytes header = Header.read(new ByteArrayInputStream(Files.readAllBytes(file))).encode();
    return hospital
        .call(account, "/gateway/uploads/" + upload.id() + "/commit")
        .post(new Commit(upload.fileId(), upload.version(), header));
  }
}
