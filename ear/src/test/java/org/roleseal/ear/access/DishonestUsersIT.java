package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.access.Insider.PAIRING;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ejb.seam.message.AuthorityCall;

/** A user with a client of their own making opens and replaces nothing that is not theirs. */
class DishonestUsersIT extends AgainstASecret {

  @Test
  void aRelabelledPolicyIsNeitherOpenedNorRefreshed() {
    Capsule.Part theirs = home(secret.capsule());
    Capsule.Part own = home(nurse.encapsulate("nurse").capsule());
    var components =
        new Components(theirs.components().c2(), theirs.components().base(), own.components().c3());
    // An unknown epoch would have the gateway ask for a refresh.
    for (long epoch : List.of(own.epoch(), 1L)) {
      var relabelled =
          new Capsule.Part(nurse.home, own.roles(), epoch, own.generation(), components);
      assertHasNoProof(nurse.sign(withC1OfTheSecret(List.of(relabelled)), _ -> secret.proof()));
    }
  }

  @Test
  void norIsAnothersC2UnderOnesOwnProof() {
    Encapsulation own = nurse.encapsulate("nurse");
    assertThat(nurse.reader().ask(nurse.sign(own.capsule(), own::prove)).partial()).isNotNull();

    assertHasNoProof(nurse.sign(withC2(own.capsule(), nurse.home, secret.capsule()), own::prove));
  }

  @Test
  void aDifferentDForEachOrganisationIsNotTranslated() {
    Encapsulation own = nurse.encapsulate(BOTH);
    assertThat(translate(nurse.sign(own.capsule(), own::prove)).status()).isEqualTo(200);
    Encapsulation second = nurse.encapsulate(BOTH);

    for (Bytes forged :
        List.of(
            nurse.sign(withC2(own.capsule(), nurse.home, secret.capsule()), own::prove),
            nurse.sign(withC2(own.capsule(), dean.home, second.capsule()), own::prove),
            nurse.sign(withC2(own.capsule(), dean.home, second.capsule()), second::prove))) {
      assertThat(dean.reader().ask(forged).refusal().detail()).contains("proof is wrong");
      assertRefused(translate(forged), 422, "proof is wrong");
      assertRefused(translateAsPublicZone(forged), 422, "proof is wrong");
    }
  }

  @Test
  void aNewPayloadIsNotTakenUnderAStoredFilesHeader(@TempDir Path folder) throws IOException {
    SplitSite.put(SITE.as("surgeon"), "dishonest/stored", "nurse");
    String file =
        "/gateway/files/" + SITE.as("surgeon").client().files().find("dishonest/stored").id();
    Bytes sealed = SITE.as("nurse").ok("get", "dishonest/stored", "--sealed", "-o-").out();
    Header header = Header.read(new ByteArrayInputStream(sealed.toArray()));
    RoleStanza stanza = RoleStanza.in(header).orElseThrow();
    Bytes payload = otherPayload(nurse.reader().fileKey(stanza).orElseThrow());

    Upload upload = nurse.upload("dishonest/stored", payload);
    assertRefused(nurse.send(Insider.commit(upload, header.encode())), 403, "not written by you");
    Ask replace =
        Ask.of("PUT " + file + "/rewrites/" + Ids.random() + "/versions/1")
            .with(new Replacement(stanza.capsuleId(), header.encode(), upload.id()));
    assertRefused(nurse.send(replace), 403, "Only its owner");
    Upload owners = surgeon.upload("dishonest/stored", payload);
    assertRefused(surgeon.send(Insider.commit(owners, header.encode())), 422, "not the one");
    SplitSite.opens(SITE.as("nurse"), "dishonest/stored");

    Path copy =
        Files.write(
            folder.resolve("copy"),
            new Encoder().fixed(header.encode()).fixed(payload).finish().toArray());
    SITE.as("surgeon").fails(5, "decrypt", copy, "-o", folder.resolve("out"));
    Files.write(Storage.storeOf(SITE.publicZone).payload(sealed), payload.toArray());
    SITE.as("surgeon").fails(5, "get", "dishonest/stored", "-o", folder.resolve("out"));
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anothersMembershipOrDeviceOpensNothingEvenWithItsRoleKey() {
    DeviceKeys stolen = surgeon.keys();
    DeviceKeys own = nurse.keys();
    Blinding blinding = Blinding.generate(PAIRING);

    assertRefused(
        nurse.send(new Insider.Reader(nurse, stolen, blinding).open(secret.body())),
        403,
        "not enrolled for you");
    var mixed =
        new Insider.Reader(
            nurse,
            new DeviceKeys(own.deviceId(), own.certificate(), stolen.roleKeys(), null),
            blinding);
    assertThat(mixed.ask(secret.body()).refusal().status()).isEqualTo(403);
    assertThat(mixed.ask(nurse.seal("nurse").body()).useMembershipId())
        .isEqualTo(own.roleKeys().getFirst().membershipId());
    assertRefused(nurse.send(surgeon.enrolment(surgeon.identity)), 422, "did not prove");
    assertRefused(nurse.send(nurse.enrolment(surgeon.identity)), 403, "another user's");
  }

  private static Bytes otherPayload(FileKey key) throws IOException {
    var payload = new ByteArrayOutputStream();
    Payload.seal(key, new ByteArrayInputStream(new byte[SplitSite.CONTENT.length()]), payload);
    return Bytes.of(payload.toByteArray());
  }

  /** One's own capsule, with one organisation's C2 taken from another. */
  private static Capsule withC2(Capsule own, OrganisationId organisation, Capsule other) {
    Capsule.Part part = own.part(organisation).orElseThrow();
    Bytes c2 = other.part(organisation).orElseThrow().components().c2();
    var components = new Components(c2, part.components().base(), part.components().c3());
    var changed =
        new Capsule.Part(organisation, part.roles(), part.epoch(), part.generation(), components);
    return withC1OfTheSecret(
        own.parts().stream().map(one -> one.equals(part) ? changed : one).toList());
  }

  private static Capsule withC1OfTheSecret(List<Capsule.Part> parts) {
    return new Capsule(nurse.home, parts, secret.capsule().c1());
  }

  private static void assertHasNoProof(Bytes forged) {
    assertThat(nurse.reader().ask(forged).refusal().detail()).contains("proof is wrong");
    assertRefused(peers.asPublicZone(new AuthorityCall.Refresh(forged)), 422, "proof is wrong");
  }
}
