package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Decoy;
import org.roleseal.ear.fixture.Deployment;
import org.roleseal.ear.fixture.PrivateCa;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;

/** A server calls only its partner's agreed address, and only over TLS that it trusts. */
abstract class CallsToPartners {
  private final Deployment both;
  private final Path folder = Stage.newFolder("work");

  CallsToPartners(Deployment both) {
    this.both = both;
  }

  @Test
  void aFileThatNamesAServerSendsNothingThere() throws IOException {
    Path file = sealedByThePartner();
    try (var elsewhere = new Decoy()) {
      String named =
          Files.readString(file, StandardCharsets.ISO_8859_1)
              .replace("-> roleseal", "-> roleseal " + elsewhere.url());
      assertThat(named).contains(elsewhere.url().toString());
      Files.writeString(file, named, StandardCharsets.ISO_8859_1);
      both.hospital("director").fails(5, "decrypt", file);
      assertThat(elsewhere.heard()).isEmpty();
    }
  }

  @Test
  void aPartnersAnswerSendsNothingToAnotherServer() throws IOException {
    Shell director = both.hospital("director");
    Path sealed = sealedByThePartner();
    try (var partner = new Decoy();
        var elsewhere = new Decoy()) {
      moveInstituteTo(partner.port());
      for (int status : List.of(200, 301, 302, 303, 307, 308, 401)) {
        partner.sendOn(status, elsewhere.url());
        int before = partner.heard().size();
        assertThat(director.run("decrypt", sealed).exit()).as("after %d", status).isIn(5, 6);
        assertThat(partner.heard().stream().skip(before))
            .anyMatch(request -> request.contains("/translations"));
        director.run("ls");
      }
      assertThat(partner.heard()).noneMatch(request -> request.contains("Authorization"));
      assertThat(elsewhere.heard()).isEmpty();
    } finally {
      moveInstituteTo(both.instituteServer.port());
      await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> director.ok("decrypt", sealed));
    }
  }

  @Test
  void aServerDoesNotTalkToAPartnerWithACertificateOfAnotherCa() throws IOException {
    Shell director = both.hospital("director");
    Path sealed = sealedByThePartner();
    try {
      both.instituteFront.show(new PrivateCa().forLoopback());
      moveInstituteTo(both.instituteServer.port());
      assertThat(director.fails(6, "decrypt", sealed)).contains("institute cannot be reached");
    } finally {
      both.instituteFront.show(both.instituteCa.forLoopback());
      moveInstituteTo(both.instituteServer.port());
      await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> director.ok("decrypt", sealed));
    }
  }

  private void moveInstituteTo(int port) throws IOException {
    both.instituteFront.close();
    both.instituteFront.start(port);
  }

  private Path sealedByThePartner() throws IOException {
    Path sealed = folder.resolve("theirs.age");
    Path empty = Files.createTempFile(folder, "plain", null);
    both.institute("dean")
        .ok("encrypt", empty, "-o", sealed, "--to=dean", "--to=hospital/director");
    return sealed;
  }
}
