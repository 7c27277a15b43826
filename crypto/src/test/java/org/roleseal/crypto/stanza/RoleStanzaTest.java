package org.roleseal.crypto.stanza;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.Proof;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.TestOrganisation;
import org.roleseal.crypto.signing.SigningKey;

class RoleStanzaTest {
  private static final RoleId BOSS = new RoleId(1);
  private static final RoleId CLERK = new RoleId(2);
  private static final RoleId GUARD = new RoleId(3);
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05Z");
  private static final FileIdentity IDENTITY = new FileIdentity("owner", "a.txt", Ids.random(), 1);

  private final Pairing pairing = Pairings.best();
  private final TestOrganisation organisation =
      new TestOrganisation(
          pairing, Map.of(BOSS, Set.of(), CLERK, Set.of(BOSS), GUARD, Set.of(BOSS)));
  private final FileKey fileKey = FileKey.random();
  private final Encapsulation fresh = organisation.encapsulate(CLERK);
  private final Stanza stanza =
      author(organisation.signingKey())
          .seal(
              fresh,
              organisation.policyKeys(),
              fileKey,
              NOW,
              NOW.plusSeconds(60),
              Binding.of(fileKey, IDENTITY, Bytes.random(32)));

  @Test
  void aSeniorGetsTheFileKeyAndAnOutsiderDoesNot() throws IOException {
    Header header = Header.parse(Author.header(stanza, fileKey, organisation.board()).encode());
    RoleStanza read = RoleStanza.in(header).orElseThrow();

    assertThat(prove(read).part().roles()).containsExactly(CLERK);
    assertThat(read.writer().userName()).isEqualTo("clerk");
    assertThat(read.contents().expires()).isEqualTo(NOW.plusSeconds(60));
    Locks locks = read.locks().orElseThrow();
    KemKeyPair device = KemKeyPair.generate();
    Bytes released = locks.release(organisation.seed().releaseKey(), device.publicKey());
    Share a =
        locks.openForRole(organisation.id(), organisation.seed().role(CLERK), null).orElseThrow();
    Share b = locks.openReleased(device, released).orElseThrow();
    FileKey opened =
        read.unwrap(organisation.openAsWritten(organisation, fresh, organisation.enrol(BOSS)), a, b)
            .orElseThrow();
    assertThat(opened.secret().reveal()).isEqualTo(fileKey.secret().reveal());
    assertThat(
            read.unwrap(
                organisation.openAsWritten(organisation, fresh, organisation.enrol(GUARD)), a, b))
        .isEmpty();
  }

  @Test
  void aChangeToAnyByteOrToTheLengthIsRefused() {
    byte[] body = stanza.body().toArray();
    for (int i = 0; i < body.length; i++) {
      byte[] changed = body.clone();
      changed[i] ^= (byte) (1 << (i % 8));
      assertDamaged(Bytes.of(changed));
      assertDamaged(Bytes.of(body, 0, i));
    }
    assertDamaged(Bytes.of(Arrays.copyOf(body, body.length + 1)));
  }

  @Test
  void aNewerVersionIsRefusedByName() {
    byte[] body = stanza.body().toArray();
    body[0] = 3;
    assertThatThrownBy(() -> RoleStanza.verify(Bytes.of(body)))
        .hasMessageContaining("format version 3");
  }

  @Test
  void anotherAuthorityCannotCertifyAWriterOfThisOrigin() {
    assertDamaged(
        author(SigningKey.generate())
            .seal(fresh, organisation.policyKeys(), fileKey, NOW, null, null)
            .body());
  }

  @Test
  void anotherUsersCapsuleUnderANewPolicyHasNoProof() {
    RoleStanza original = RoleStanza.verify(stanza.body());
    Capsule.Part part = original.capsule().parts().getFirst();
    Encapsulation own = organisation.encapsulate(GUARD);
    Components guards = own.capsule().parts().getFirst().components();
    Components stolen = new Components(part.components().c2(), guards.base(), guards.c3());
    Capsule.Part relabelled =
        new Capsule.Part(
            part.organisation(), List.of(GUARD), part.epoch(), part.generation(), stolen);
    Author thief = author(organisation.signingKey());
    Contents contents =
        new Contents(
            new Capsule(organisation.id(), List.of(relabelled), original.capsule().c1()),
            NOW,
            null,
            thief.certificate(),
            original.contents().shares(),
            original.contents().wrappedKey(),
            null);

    for (Proof proof : List.of(original.proof(), own.prove(contents.capsuleId()))) {
      RoleStanza forged = RoleStanza.verify(thief.sign(contents, _ -> proof).body());
      assertThatThrownBy(() -> prove(forged))
          .isInstanceOf(DamagedException.class)
          .hasMessageContaining("proof");
    }
  }

  @Test
  void theBindingHoldsForOneOwnerNameIdAndVersion() {
    Binding binding = RoleStanza.verify(stanza.body()).contents().binding();
    assertThat(binding.names(fileKey, IDENTITY)).isTrue();
    assertThat(binding.names(FileKey.random(), IDENTITY)).isFalse();
    assertThat(
            List.of(
                new FileIdentity("other", "a.txt", IDENTITY.fileId(), 1),
                new FileIdentity("owner", "b.txt", IDENTITY.fileId(), 1),
                new FileIdentity("owner", "a.txt", Ids.random(), 1),
                new FileIdentity("owner", "a.txt", IDENTITY.fileId(), 2)))
        .noneMatch(other -> binding.names(fileKey, other));
  }

  @Test
  void anotherOwnerIsTakenOnlyOnTheOriginsWordForEachStep() {
    RoleStanza read = RoleStanza.verify(stanza.body());
    Instant now = read.contents().written();
    Bytes first = HandOver.issued("owner", "heir", now).sign(organisation.signingKey());
    Bytes second = HandOver.issued("heir", "last", now).sign(organisation.signingKey());

    assertThat(HandOver.leadsTo("last", read, List.of(first, second))).isTrue();
    assertThat(HandOver.leadsTo("last", read, List.of(second))).isFalse();
    assertThat(HandOver.leadsTo("heir", read, List.of())).isFalse();
    assertThatThrownBy(
            () ->
                HandOver.leadsTo(
                    "heir",
                    read,
                    List.of(HandOver.issued("owner", "heir", now).sign(SigningKey.generate()))))
        .isInstanceOf(DamagedException.class);
  }

  @Test
  void aHeaderWithTwoOfOurStanzasIsRefused() {
    Header header = Header.of(List.of(stanza, stanza), fileKey);
    assertThatThrownBy(() -> RoleStanza.in(header)).isInstanceOf(DamagedException.class);
  }

  @Test
  void aDetachedFilesStanzasHaveOneWriter() {
    Stanza own = detached(organisation, "owner");
    var elsewhere = new TestOrganisation(pairing, Map.of(CLERK, Set.of()));

    assertThat(RoleStanza.allIn(Header.of(List.of(own, detached(organisation, "owner")), fileKey)))
        .hasSize(2);
    for (Stanza added : List.of(detached(organisation, "other"), detached(elsewhere, "owner"))) {
      assertThatThrownBy(() -> RoleStanza.allIn(Header.of(List.of(own, added), fileKey)))
          .isInstanceOf(DamagedException.class)
          .hasMessageContaining("different writers");
    }
  }

  @Test
  void aHandOverIsGoodForAnHourAndAFileForAHundredOfThem() {
    RoleStanza read = RoleStanza.verify(stanza.body());
    Instant now = read.contents().written();
    HandOver step = HandOver.issued("owner", "heir", now);
    Bytes signed = step.sign(organisation.signingKey());

    assertThat(step.coversAllStoredBy(now.plusSeconds(3600))).isTrue();
    assertThat(step.coversAllStoredBy(now.plusSeconds(3601))).isFalse();
    assertThat(HandOver.leadsTo("heir", read, Collections.nCopies(100, signed))).isTrue();
    assertThatThrownBy(() -> HandOver.leadsTo("heir", read, Collections.nCopies(101, signed)))
        .isInstanceOf(DamagedException.class);
  }

  private Stanza detached(TestOrganisation origin, String user) {
    return author(origin, user, origin.signingKey())
        .seal(origin.encapsulate(CLERK), origin.policyKeys(), fileKey, NOW, null, null);
  }

  private ProvenPart prove(RoleStanza read) {
    return read.prove(
        pairing, read.capsule().parts().getFirst(), pairing.decodeG1(organisation.board().h()));
  }

  private Author author(SigningKey authority) {
    return author(organisation, "owner", authority);
  }

  private static Author author(TestOrganisation origin, String user, SigningKey authority) {
    SigningKey key = SigningKey.generate();
    return new Author(
        key,
        new DeviceCertificate(origin.id(), user, "clerk", Ids.random(), key.verifyingKey())
            .sign(authority));
  }

  private static void assertDamaged(Bytes body) {
    assertThatThrownBy(() -> RoleStanza.verify(body)).isInstanceOf(DamagedException.class);
  }
}
