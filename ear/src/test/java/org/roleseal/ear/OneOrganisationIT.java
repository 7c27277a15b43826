package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.roleseal.fixture.WholeFiles.decrypt;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;
import static org.roleseal.fixture.WholeFiles.sealedCopy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.OrganisationInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Plaintext;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.ear.fixture.Organisation;

/** SO-RBE on the real EAR, with the real client. Each test has roles and names of its own. */
class OneOrganisationIT extends OnOneServer {
  @Test
  void seniorsReadAndJuniorsAndAdministratorsDoNot() throws IOException {
    site.chain("a-top", "a-middle", "a-bottom");
    Roleseal top = site.grant("director", "a-top");
    Roleseal bottom = site.grant("nurse", "a-bottom");
    put(site.as("newcomer"), "a", CONTENT, "A-Middle");

    assertThat(get(top, "a")).isEqualTo(CONTENT);
    assertThatThrownBy(() -> get(bottom, "a")).isInstanceOf(RolesealException.NotFound.class);
    assertThatThrownBy(() -> decrypt(bottom, sealedCopy(top, "a")))
        .isInstanceOf(RolesealException.NotAllowed.class);
    for (String sees : List.of("newcomer", "admin", "auditor")) {
      assertThatThrownBy(() -> get(site.as(sees), "a"))
          .isInstanceOf(RolesealException.NotAllowed.class);
    }
  }

  @Test
  void aLaterSeniorOpensOldFilesAndTheFileStaysAsItIs() throws IOException {
    site.chain("b-top", "b-bottom");
    Roleseal old = site.grant("surgeon", "b-top");
    put(old, "b", CONTENT, "b-bottom");
    byte[] stored = sealedCopy(old, "b");
    byte[] detached = encrypt(old, Access.to("b-bottom"), CONTENT);

    site.chain("b-later");
    site.admin().roles().link("b-later", "b-top");
    Roleseal later = site.grant("finance", "b-later");

    for (Roleseal reader : List.of(later, later, old)) {
      assertThat(get(reader, "b")).isEqualTo(CONTENT);
      assertThat(decrypt(reader, detached)).isEqualTo(CONTENT);
    }
    assertThat(sealedCopy(later, "b")).isEqualTo(stored);
  }

  @Test
  void revokingOneRoleLeavesTheOtherAndGrantingAgainMakesFreshKeys() throws IOException {
    site.chain("c-one");
    site.chain("c-two");
    site.grant("anaesthetist", "c-one");
    Roleseal reader = site.grant("anaesthetist", "c-two");
    byte[] one = encrypt(reader, Access.to("c-one"), CONTENT);
    byte[] two = encrypt(reader, Access.to("c-two"), CONTENT);
    assertThat(decrypt(reader, one)).isEqualTo(CONTENT);
    List<String> before = reader.memberships();

    site.admin().members().revoke("anaesthetist", "c-one");
    assertThatThrownBy(() -> decrypt(reader, one)).isInstanceOf(RolesealException.NotAllowed.class);
    assertThat(decrypt(reader, two)).isEqualTo(CONTENT);

    site.grant("anaesthetist", "c-one");
    assertThat(decrypt(reader, one)).isEqualTo(CONTENT);
    assertThat(reader.memberships()).hasSameSizeAs(before).isNotEqualTo(before);
  }

  @Test
  void aRevokedUserCanDoNothingAndTheirFilesStillOpen() throws IOException {
    site.chain("d");
    Roleseal leaver = site.grant("research-lead", "d");
    Roleseal stayer = site.grant("director", "d");
    FileInfo file = put(leaver, "d", CONTENT, "d");
    byte[] copy = sealedCopy(leaver, "d");

    site.admin().users().revoke("Research-Lead");

    assertThatThrownBy(() -> decrypt(leaver, copy)).hasMessageContaining("revoked");
    assertThatThrownBy(() -> put(leaver, "d2", CONTENT, "d")).hasMessageContaining("revoked");
    assertThatThrownBy(() -> leaver.files().remove(file)).hasMessageContaining("revoked");
    assertThatThrownBy(() -> site.login("research-lead", "another"))
        .hasMessageContaining("revoked");
    try (Plaintext opened = stayer.files().get("d")) {
      assertThat(opened.readAllBytes()).isEqualTo(CONTENT);
      assertThat(opened.writer().orElseThrow().revoked()).isTrue();
    }
    site.grant("research-lead", "d");
    assertThat(decrypt(leaver, copy)).isEqualTo(CONTENT);
  }

  @Test
  void aProgramIsGrantedARoleBeforeItHasEverSignedIn() throws IOException {
    site.chain("e");
    site.admin().members().grant("service-account-" + Organisation.PROGRAM, "e", null);
    put(site.as("newcomer"), "e", CONTENT, "e");

    Secret secret =
        Secret.owning(
            Organisation.HOSPITAL.programSecret().reveal().getBytes(StandardCharsets.UTF_8));
    Roleseal program =
        Roleseal.login(
            Profile.of(site.home(), "program"),
            site.url().toString(),
            Organisation.PROGRAM,
            secret);
    assertThat(get(program, "e")).isEqualTo(CONTENT);
  }

  @Test
  void filesOfEverySizeAroundChunksAndPartsComeBack() throws IOException {
    site.chain("f");
    Roleseal user = site.grant("director", "f");
    int fillsOnePart = (int) Payload.plaintextLength(16 << 20);
    for (int size : List.of(0, 1, 65_535, 65_536, 65_537, fillsOnePart, fillsOnePart + 1)) {
      assertThat(put(user, "f/" + size, random(size), "f").size()).isEqualTo(size);
      assertThat(Arrays.mismatch(get(user, "f/" + size), random(size))).isEqualTo(-1);
    }
  }

  @Test
  void writingANameAgainAddsAVersionEvenAtTheSameTime() throws Exception {
    site.chain("g");
    Roleseal user = site.grant("director", "g");
    List<Callable<Long>> writes =
        Collections.nCopies(4, () -> put(user, "g/Mu\u0308ller", CONTENT, "g").version());
    try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
      assertThat(threads.invokeAll(writes))
          .extracting(Future::resultNow)
          .containsExactlyInAnyOrder(1L, 2L, 3L, 4L);
    }
    assertThat(user.files().list("g/").files())
        .extracting(FileInfo::name)
        .containsExactly("g/Müller");
    assertThat(get(user, "g/Müller")).isEqualTo(CONTENT);
  }

  @Test
  void onlyTheOwnerOrAnAdministratorRemovesAFile() throws IOException {
    site.chain("h");
    Roleseal reader = site.grant("director", "h");
    Roleseal owner = site.as("newcomer");
    FileInfo first = put(owner, "h/1", CONTENT, "h");
    FileInfo second = put(owner, "h/2", CONTENT, "h");

    assertThatThrownBy(() -> reader.files().remove(first))
        .isInstanceOf(RolesealException.NotAllowed.class);
    assertThatThrownBy(() -> site.as("auditor").files().remove(first))
        .isInstanceOf(RolesealException.NotAllowed.class);
    assertThatThrownBy(() -> site.as("nurse").files().remove(first))
        .isInstanceOf(RolesealException.NotFound.class);
    owner.files().remove(first);
    site.admin().files().remove(second);
    assertThat(reader.files().list("h/").files()).isEmpty();
  }

  @Test
  void badAdministrationIsRefusedWithItsCause() throws IOException {
    site.chain("i-chief", "i-deputy", "i-clerk");
    Roleseal admin = site.admin();

    assertThatThrownBy(() -> admin.roles().link("i-clerk", "i-chief"))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("cycle i-clerk > i-chief > i-deputy > i-clerk");
    assertThatThrownBy(() -> admin.roles().link("i-clerk", "i-clerk"))
        .hasMessageContaining("cycle");
    assertThatThrownBy(() -> admin.roles().add("I-CLERK", List.of()))
        .hasMessageContaining("already");
    assertThatThrownBy(() -> admin.roles().add("i-new", List.of("i-cheif")))
        .hasMessageContaining("nearest name is 'i-chief'");
    assertThatThrownBy(() -> admin.members().grant("nobody", "i-clerk", null))
        .hasMessageContaining("no user 'nobody'");
    assertThatThrownBy(() -> admin.members().revoke("nurse", "i-clerk"))
        .isInstanceOf(RolesealException.NotFound.class);
    assertThatThrownBy(() -> site.as("nurse").members().grant("nurse", "i-chief", null))
        .isInstanceOf(RolesealException.NotAllowed.class);
    assertThat(admin.roles().list()).extracting(RoleInfo::name).doesNotContain("i-new");
  }

  @Test
  void anExpiredFileIsRefusedToAllButItsWriter() throws IOException {
    site.chain("j");
    Roleseal user = site.grant("director", "j");
    Access access = Access.to("j");
    assertThat(decrypt(user, encrypt(user, access.until(Instant.now().plusSeconds(3600)), CONTENT)))
        .isEqualTo(CONTENT);
    Roleseal writer = site.grant("surgeon", "j");
    byte[] brief = encrypt(writer, access.until(Instant.now().plusSeconds(2)), CONTENT);
    await()
        .untilAsserted(
            () ->
                assertThatThrownBy(() -> decrypt(user, brief))
                    .isInstanceOf(RolesealException.NotAllowed.class)
                    .hasMessageContaining("expired"));
    assertThat(decrypt(writer, brief)).isEqualTo(CONTENT);
  }

  @Test
  void initPublishesTheIdThatDevicesPin() throws IOException {
    OrganisationInfo info =
        site.call("nurse", "/authority/organisation").get().as(OrganisationInfo.class);
    assertThat(info.id()).isEqualTo(site.as("nurse").account().organisationId());
  }
}
