package org.roleseal.inprocess.spaces.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.client.Partners;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Liar;
import org.roleseal.inprocess.Scratch;

/** A manager's device writes the headers of a space's files again. */
class NewHeadersTest extends WithAStudy {
  private static final String RESEARCHERS = "institute/researcher";

  @Test
  void allowingAPartnerReachesEveryVersionAndTheBinAndKeepsTheWriters() throws IOException {
    put("a", "first");
    put("a", "second");
    put("binned", "third");
    surgeon.ok("rm", at("binned"));
    List<Path> payloads = hospital.store().objects(".payload");

    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);

    assertThat(toCome()).isZero();
    assertThat(payloads).containsAll(hospital.store().objects(".payload"));
    surgeon.ok("bin", "restore", at("binned"));
    assertThat(read(researcher, abroad("a"), 1)).isEqualTo("first");
    assertThat(read(researcher, abroad("a"), 2)).isEqualTo("second");
    assertThat(read(researcher, abroad("binned"))).isEqualTo("third");
    RoleStanza stanza = stanzaIn(copyOf(researcher, abroad("a")));
    assertThat(stanza.writer().userName()).isEqualTo("head-of-surgery");
    assertThat(firstWriter(stanza)).isEqualTo("surgeon");
  }

  @Test
  void theHeadersOfManyFilesTakeOneRequestAndEachIsOnRecord() throws IOException {
    Path tree = Files.createDirectory(disk.resolve("tree"));
    for (int number = 0; number < 12; number++) {
      Files.writeString(tree.resolve("f" + number), "content " + number);
    }
    surgeon.ok("put", "-r", tree, "--as", at("tree"));
    onlyAllow(RESEARCHERS);
    Instant start = Instant.now();

    try (Liar liar = hospital.wiretap().admitLiar()) {
      manager.ok("spaces", "finish", space);
      assertThat(liar.requests()).filteredOn(one -> one.contains("/rewrites")).hasSize(1);
    }

    assertThat(toCome()).isZero();
    assertThat(trail(hospital, start)).filteredOn(one -> one.startsWith("share ")).hasSize(12);
    researcher.ok("get", "-r", abroad("tree"), "-o", disk.resolve("copy"));
    assertThat(disk.resolve("copy/f11")).hasContent("content 11");
  }

  @Test
  void aRunThatWasCutOffIsFinishedByAllowingAgain() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      put(name, name);
    }
    onlyAllow(RESEARCHERS);
    assertThat(toCome()).isEqualTo(3);
    assertThat(researcher.fails(3, "get", abroad("a"), "-o-")).contains("still to come");
    put("d", "d");
    assertThat(read(researcher, abroad("d"))).isEqualTo("d");

    try (Liar liar = hospital.wiretap().admitLiar()) {
      for (String name : List.of("a", "c")) {
        String id = manager.client().files().find(at(name)).id();
        liar.refuse(id + "/versions/1/header", Fault.UNREACHABLE.problem("The store is away."));
      }
      assertThat(manager.fails(6, "spaces", "finish", space)).contains("2 versions are");
    }
    assertThat(toCome()).isEqualTo(2);
    assertThat(manager.ok("spaces", "show", space).err()).contains("2 versions");

    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    assertThat(toCome()).isZero();
    for (String name : List.of("a", "b", "c")) {
      assertThat(read(researcher, abroad(name))).isEqualTo(name);
    }
  }

  @Test
  void denyingAPartnersRoleLeavesItInNoHeader() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("a", "content");
    assertThat(stanzaIn(copyOf(nurse, at("a"))).capsule().parts()).hasSize(2);

    manager.ok("spaces", "deny", space, "--role", RESEARCHERS);

    assertThat(toCome()).isZero();
    assertThat(stanzaIn(copyOf(nurse, at("a"))).capsule().parts()).hasSize(1);
    assertThat(read(nurse, at("a"))).isEqualTo("content");
  }

  @Test
  void aHeaderFromElsewhereIsNotSealedToThePartner() throws IOException {
    put("a", "content");
    String other = Scratch.uniqueName("private");
    create(other);
    manager.ok("put", local("secret"), "--as", "/" + other + "/a");
    manager.ok("put", local("secret"), "--as", other, "--to", "head-of-surgery");
    onlyAllow(RESEARCHERS);

    for (String name : List.of(other, "/" + other + "/a")) {
      Path copy = copyOf(manager, name);
      byte[] header = Header.read(Bytes.of(Files.readAllBytes(copy)).stream()).encode().toArray();
      try (Liar liar = hospital.wiretap().admitLiar()) {
        liar.change("/header", _ -> header);
        assertThat(manager.run("spaces", "allow", space, "--role", RESEARCHERS).exit())
            .isEqualTo(5);
        assertThat(liar.requests()).noneMatch(request -> request.contains("/rewrites"));

        liar.beHonest();
        FileInfo file = manager.client().files().find(name);
        FileInfo listed = file.space() == null ? file : file.named(file.id());
        liar.answer("/pending", new FilePage(List.of(listed), null, List.of()));
        assertThat(manager.fails(5, "spaces", "finish", space)).contains("for another file");
        assertThat(liar.requests()).noneMatch(request -> request.contains("/rewrites"));
      }
    }
    assertThat(toCome()).isEqualTo(1);
  }

  @Test
  void anAdministratorWhoIsNoManagerIsToldWhoMustFinishEvenInAnArchivedSpace() throws IOException {
    put("a", "content");
    manager.ok("spaces", "deny", space, "--user", "admin");
    manager.ok("spaces", "archive", space);

    assertThat(hospital.admin().fails(3, "spaces", "allow", space, "--role", RESEARCHERS))
        .contains("spaces finish");
    surgeon.fails(3, "spaces", "finish", space);
    manager.ok("spaces", "finish", space);

    assertThat(read(researcher, abroad("a"))).isEqualTo("content");
  }

  @Test
  void noHeaderLosesARoleThatCannotBeSealedToJustNow() throws IOException {
    manager.ok("spaces", "allow", space, "--role", RESEARCHERS);
    put("a", "content");
    Policy before = stanzaIn(copyOf(nurse, at("a"))).capsule().policy();
    Partners theirs = institute.admin().client().partners();
    try {
      theirs.expose("hospital", new RoleChoice(false, List.of("dean")));
      assertThat(manager.fails(6, "spaces", "allow", space, "--role", "institute/dean"))
          .contains("1 version is still to come", at("a"), "cannot be sealed to");
    } finally {
      theirs.expose("hospital", RoleChoice.ALL);
      // This brings the hospital's view of the institute up to date.
      hospital.call("surgeon", "/gateway/spaces").get();
    }
    assertThat(stanzaIn(copyOf(nurse, at("a"))).capsule().policy()).isEqualTo(before);
    manager.ok("spaces", "allow", space, "--role", "institute/dean");
    assertThat(toCome()).isZero();
    assertThat(read(researcher, abroad("a"))).isEqualTo("content");
  }

  @Test
  void aManagerRekeysEveryVersion() throws IOException {
    put("a", "first");
    put("a", "second");
    Path copy = copyOf(nurse, at("a"));
    surgeon.fails(3, "share", at("a"), "--rekey", "--yes");
    manager.fails(2, "share", at("a"), "--to", "finance", "--yes");

    manager.ok("share", at("a"), "--rekey", "--yes");

    RoleStanza stanza = stanzaIn(copyOf(nurse, at("a")));
    assertThat(stanza.contents().binding().payloadDigest())
        .isNotEqualTo(stanzaIn(copy).contents().binding().payloadDigest());
    assertThat(read(nurse, at("a"), 1)).isEqualTo("first");
    assertThat(read(nurse, at("a"))).isEqualTo("second");
    nurse.fails(3, "decrypt", copy);
  }

  private static String firstWriter(RoleStanza stanza) {
    var place = (Place.InSpace) stanza.contents().binding().place();
    return DeviceCertificate.verify(place.authorship().certificate(), stanza.capsule().origin())
        .userName();
  }
}
