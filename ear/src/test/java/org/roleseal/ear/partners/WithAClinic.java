package org.roleseal.ear.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.fixture.Wiretap;
import tools.jackson.databind.JsonNode;

/** The hospital, the institute and a clinic, with the steps that their agreements' tests share. */
abstract class WithAClinic {
  static final Bytes CONTENT = Bytes.of(WholeFiles.random(500));

  /**
   * A third organisation, which its partners reach through a wiretap.
   *
   * @param direct its address past the wiretap
   */
  record Clinic(Shell admin, Wiretap wiretap, URI direct, Partnership others) {}

  final Partnership.Member hospital;
  final Partnership.Member institute;
  final Shell clinic;
  final Wiretap wiretap;
  final URI direct;

  @TempDir Path folder;

  WithAClinic(Clinic third) {
    hospital = third.others().hospital;
    institute = third.others().institute;
    clinic = third.admin();
    wiretap = third.wiretap();
    direct = third.direct();
  }

  @AfterEach
  void leaveTheOthersAsTheyWere() {
    wiretap.stall(false);
    List.of(hospital, institute).forEach(member -> member.admin().run("partners", "end", "clinic"));
    List.of("hospital", "institute").forEach(name -> clinic.run("partners", "end", name));
  }

  void agree(Partnership.Member inviter, List<String> itsTerms, List<String> clinicsTerms)
      throws IOException {
    var invited =
        inviter
            .admin()
            .ok(
                Stream.concat(
                        Stream.of("partners", "invite", wiretap.url(), "--json"), itsTerms.stream())
                    .toArray())
            .json();
    Path invitation =
        Files.writeString(folder.resolve("invitation"), invited.path("invitation").asString());
    clinic.ok(
        Stream.concat(
                Stream.of(
                    "partners",
                    "accept",
                    invitation,
                    "--fingerprint",
                    invited.path("fingerprint").asString()),
                clinicsTerms.stream())
            .toArray());
  }

  static JsonNode agreementOf(Shell shell, String partner) {
    return shell
        .ok("partners", "list", "--json")
        .json()
        .valueStream()
        .filter(one -> one.path("name").asString().equals(partner))
        .findAny()
        .orElseThrow();
  }

  Path seal(Shell writer, String... roles) throws IOException {
    Path file = Files.createTempFile(folder, "sealed", ".age");
    writer.ok(
        Stream.concat(
                Stream.of("encrypt", plain(), "-o", file),
                Stream.of(roles).map(role -> "--to=" + role))
            .toArray());
    return file;
  }

  static void opens(Shell reader, Path file) {
    assertThat(reader.ok("decrypt", file).out()).isEqualTo(CONTENT);
  }

  Path plain() throws IOException {
    return Files.write(folder.resolve("plain"), CONTENT.toArray());
  }
}
