package org.roleseal.inprocess.spaces.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.quantum.Forger;

/** Moving one file into a space, out of one, and from one to another. */
class MovingTest extends WithAStudy {
  private final String own = Scratch.uniqueName("own");

  @Test
  void anOwnFileGoesInWithAllItsVersionsAndIsNotSentAgain() throws IOException {
    manager.ok("spaces", "allow", space, "--role", "institute/researcher");
    surgeon.ok("put", local("first"), "--as", own, "--to=surgeon", "--to=finance");
    surgeon.ok("put", local("second"), "--as", own, "--to=surgeon", "--to=finance");
    Path copy = copyOf(hospital.as("finance"), own);
    List<Path> payloads = hospital.store().objects(".payload");

    Shell.Result moved = surgeon.ok("mv", own, at("tables/"), "--yes");

    assertThat(moved.text() + moved.err()).contains("everyone in", space);
    assertThat(payloads).containsAll(hospital.store().objects(".payload"));
    assertThat(read(nurse, at("tables/" + own), 1)).isEqualTo("first");
    assertThat(read(researcher, abroad("tables/" + own))).isEqualTo("second");
    surgeon.fails(4, "get", own, "-o-");
    hospital.as("finance").fails(3, "decrypt", copy);
    put("tables/" + own, "third");
    assertThat(read(nurse, at("tables/" + own), 3)).isEqualTo("third");
  }

  @Test
  void aManagerTakesAFileOutForTheRolesThatTheyName() throws IOException {
    put("a", "first");
    put("a", "second");
    Path copy = copyOf(nurse, at("a"));
    assertThat(manager.fails(2, "mv", at("a"), own, "--yes")).contains("--to");
    surgeon.fails(3, "mv", at("a"), own, "--to=surgeon", "--yes");

    manager.ok("mv", at("a"), own, "--to=head-of-surgery", "--to=finance", "--yes");

    assertThat(read(hospital.as("finance"), own, 1)).isEqualTo("first");
    assertThat(read(manager, own)).isEqualTo("second");
    nurse.fails(4, "get", at("a"), "-o-");
    nurse.fails(4, "get", own, "-o-");
    nurse.fails(3, "decrypt", copy);
  }

  @Test
  void aFileGoesToAnotherSpaceAndBack() throws IOException {
    String other = Scratch.uniqueName("other");
    create(other);
    manager.ok("spaces", "allow", other, "--role", "finance");
    put("a", "first");
    put("a", "second");
    Path copy = copyOf(nurse, at("a"));

    manager.ok("mv", at("a"), "/" + other + "/b", "--yes");

    assertThat(read(hospital.as("finance"), "/" + other + "/b", 1)).isEqualTo("first");
    nurse.fails(4, "get", at("a"), "-o-");
    nurse.fails(3, "decrypt", copy);
    manager.ok("mv", "/" + other + "/b", at("a"), "--yes");
    assertThat(read(nurse, at("a"))).isEqualTo("second");
  }

  @Test
  void aMoveThatIsRefusedChangesNothing() throws IOException {
    put("taken", "theirs");
    surgeon.ok("put", local("mine"), "--as", own, "--to=surgeon");
    nurse.ok("put", local("hers"), "--as", own + "2", "--to=nurse");

    surgeon.fails(2, "mv", own, at("TAKEN"), "--yes");
    surgeon.fails(2, "mv", own, at("free"), "--to=nurse", "--yes");
    nurse.fails(3, "mv", own + "2", at("free"), "--yes");
    surgeon.fails(3, "mv", own + "2", at("free"), "--yes");

    assertThat(read(surgeon, own)).isEqualTo("mine");
    assertThat(read(nurse, at("taken"))).isEqualTo("theirs");
    nurse.fails(4, "get", at("free"), "-o-");
  }

  @Test
  void aFileThatWasRecalledDoesNotReachTheSpacesReadersByAMove() throws IOException {
    surgeon.ok("put", local("withdrawn"), "--as", own, "--to=surgeon");
    surgeon.ok("recall", own, "--yes");

    assertThat(surgeon.fails(2, "mv", own, at("a"), "--yes")).contains("recalled");
    nurse.fails(4, "get", at("a"), "-o-");
  }

  @Test
  void aFileOfFormat1MovesToo() throws IOException {
    surgeon.ok("put", local("release 2"), "--as", own, "--to=surgeon");
    FileInfo file = surgeon.client().files().find(own);
    Bytes sealed = Bytes.of(Files.readAllBytes(copyOf(surgeon, own)));
    var forger = new Forger(hospital, "surgeon");
    Bytes payload = forger.payload("release 1");
    var digest = new PayloadDigest();
    digest.update(payload.toArray(), 0, payload.length());
    var identity = new FileIdentity(file.ownerId(), own, file.id(), 1);
    Bytes stanza = forger.formatOne("surgeon", Binding.of(forger.fileKey, identity, digest.root()));
    Files.write(hospital.store().payload(sealed), payload.toArray());
    Files.write(hospital.store().header(sealed), forger.header(stanza).toArray());

    surgeon.ok("mv", own, at("old"), "--yes");

    assertThat(read(nurse, at("old"))).isEqualTo("release 1");
    assertThat(stanzaIn(copyOf(nurse, at("old"))).format()).isEqualTo(2);
  }
}
