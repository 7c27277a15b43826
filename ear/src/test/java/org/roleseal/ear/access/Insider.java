package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;
import static org.roleseal.ear.fixture.Organisation.INSTITUTE;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.roleseal.api.Side;
import org.roleseal.api.people.Me;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.wire.OrganisationInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.Proof;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Head;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.WrappedShares;
import org.roleseal.ear.fixture.Capsules;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;

/** A user with a sign-in and a device of their own, who runs no client and so checks nothing. */
final class Insider {
  static final Pairing PAIRING = Pairings.best();

  final String name;
  final String id;
  final OrganisationId home;
  final DeviceIdentity identity = DeviceIdentity.generate(PAIRING);
  final KemKeyPair kemKey = KemKeyPair.generate();

  private final Map<Side, Server> servers;
  private final Map<Side, String> tokens = new EnumMap<>(Side.class);

  Insider(Organisation organisation, String name, Server authority, Server gateway) {
    this.name = name;
    servers = Map.of(Side.AUTHORITY, authority, Side.GATEWAY, gateway);
    String session = organisation.signIn(name).path("refresh_token").asString();
    for (Side side : Side.values()) {
      tokens.put(side, organisation.refresh(session, side).json().path("access_token").asString());
    }
    id = ok(Ask.of("GET /authority/me")).as(Me.class).id();
    home =
        OrganisationId.parse(
            ok(Ask.of("GET /authority/organisation")).as(OrganisationInfo.class).id());
    ok(enrolment(identity));
  }

  static Insider atHospital(String name) {
    SplitSite site = SplitSite.shared();
    return new Insider(HOSPITAL, name, site.privateZone, site.publicZone);
  }

  static Insider atPartner(String name) {
    return new Insider(INSTITUTE, name, SplitSite.shared().partner, SplitSite.shared().partner);
  }

  String token(Side side) {
    return tokens.get(side);
  }

  Call call(Ask ask) {
    return ask.to(servers.get(ask.side())).token(token(ask.side()));
  }

  Call.Answer send(Ask ask) {
    return ask.send(call(ask));
  }

  Call.Answer ok(Ask ask) {
    Call.Answer answer = send(ask);
    assertThat(answer.status()).as("%s: %s", ask, answer.body()).isBetween(200, 204);
    return answer;
  }

  Ask enrolment(DeviceIdentity device) {
    return Ask.of("POST /authority/devices")
        .with(new BareDevice(home, id, device, kemKey).enrolment("device"));
  }

  DeviceKeys keys() {
    return ok(Ask.of("GET /authority/devices/" + identity.id(PAIRING) + "/keys"))
        .as(DeviceKeys.class);
  }

  Reader reader() {
    return new Reader(this, keys(), Blinding.generate(PAIRING));
  }

  Author author() {
    return new Author(identity.signingKey(), keys().certificate());
  }

  Encapsulation encapsulate(String... roles) {
    return Capsules.under(boards(roles), roles);
  }

  /** The stanza of a detached file. */
  RoleStanza seal(String... roles) {
    SignedJointKey boards = boards(roles);
    PolicyKeys keys = Capsules.keys(boards, this::kemKeys, roles);
    return RoleStanza.verify(
        author()
            .seal(Capsules.under(boards, roles), keys, FileKey.random(), Instant.now(), null, null)
            .body());
  }

  /**
   * Signs whatever capsule it is given as its own, with whatever proof. The gateway's share opens.
   */
  Bytes sign(Capsule capsule, Function<Bytes, Proof> proofOfId) {
    Instant now = Instant.now();
    Bytes junk = Bytes.random(KemPublicKey.WRAPPED_LENGTH);
    Head head = RoleStanza.verify(sign(capsule, now, junk, proofOfId)).locks().orElseThrow().head();
    Board board = Board.verify(boards().home().board(), home);
    Bytes hash = board.heading().releaseKey();
    KemKeys given = kemKeys(new KemKeysRequest(home.toString(), List.of(hash))).as(KemKeys.class);
    Bytes b =
        new KemKeyRing(given.keys()).get(hash).wrap(head.forRelease(), Share.random().value());
    return sign(capsule, now, b, proofOfId);
  }

  private Bytes sign(Capsule capsule, Instant now, Bytes b, Function<Bytes, Proof> proofOfId) {
    List<Bytes> forRoles =
        capsule.parts().stream()
            .flatMap(part -> part.roles().stream())
            .map(_ -> Bytes.random(KemPublicKey.WRAPPED_LENGTH))
            .toList();
    var contents =
        new Contents(
            capsule,
            now,
            null,
            keys().certificate(),
            new WrappedShares(forRoles, b),
            Bytes.random(FileKey.WRAPPED_LENGTH),
            null);
    Bytes proof = proofOfId.apply(contents.capsuleId()).encode();
    Bytes signature = identity.signingKey().sign(Label.STANZA, contents.capsuleId(), proof);
    return new Encoder().fixed(contents.encode()).fixed(proof).fixed(signature).finish();
  }

  private SignedJointKey boards(String... roles) {
    return ok(Ask.of("POST /gateway/joint-keys")
            .with(new JointKeyRequest(List.of(roles), Map.of())))
        .as(SignedJointKey.class);
  }

  private Call.Answer kemKeys(KemKeysRequest request) {
    return ok(Ask.of("POST /gateway/kem-keys").with(request));
  }

  /** An upload that lacks only its header. */
  Upload upload(String fileName, Bytes payload) {
    Upload upload =
        ok(Ask.of("POST /gateway/uploads").with(new UploadRequest(fileName))).as(Upload.class);
    ok(Ask.of("PUT /gateway/uploads/" + upload.id() + "/parts/0").with(Ask.BINARY, payload));
    return upload;
  }

  static Ask commit(Upload upload, Bytes header) {
    return Ask.of("POST /gateway/uploads/" + upload.id() + "/commit")
        .with(new Commit(upload.fileId(), upload.version(), header));
  }

  /** A device's role keys as they were at one time, which it keeps whatever happens later. */
  record Reader(Insider user, DeviceKeys keys, Blinding blinding) {
    Ask open(Bytes stanza) {
      List<OpenRequest.OfferedKey> offers =
          keys.roleKeys().stream()
              .map(
                  key ->
                      new OpenRequest.OfferedKey(key.membershipId(), blind(key).value().encode()))
              .toList();
      return Ask.of("POST /gateway/opens")
          .with(new OpenRequest(keys.deviceId(), offers, List.of(stanza)));
    }

    BlindedKey blind(DeviceKeys.IssuedKey key) {
      return blinding.blind(RoleKey.decode(PAIRING, key.key()));
    }

    OpenResponse.Result ask(Bytes stanza) {
      return user.ok(open(stanza)).as(OpenResponse.class).results().getFirst();
    }

    Optional<FileKey> fileKey(RoleStanza stanza) {
      var half = new DeviceHalf(PAIRING, user.home, user.kemKey);
      List<OpenRequest.OfferedKey> offers =
          keys.roleKeys().stream().map(key -> half.offer(key.membershipId(), key.key())).toList();
      var request = new OpenRequest(keys.deviceId(), offers, List.of(stanza.body()));
      OpenResponse answer =
          user.ok(Ask.of("POST /gateway/opens").with(request)).as(OpenResponse.class);
      return Optional.ofNullable(answer.results().getFirst().partial())
          .map(partial -> half.key(stanza, partial, user.identity.secret()));
    }

    /** K, from an open that the gateway allows. */
    Bytes capsuleKey(RoleStanza stanza) {
      OpenResponse.Partial sent = ask(stanza.body()).partial();
      return finish(
          new PartialKey(
              PAIRING.decodeGt(sent.c1()), PAIRING.decodeGt(sent.p()), PAIRING.decodeGt(sent.q())));
    }

    Bytes finish(PartialKey partial) {
      return Bytes.of(blinding.finish(partial, user.identity.secret()).encode().reveal());
    }
  }
}
