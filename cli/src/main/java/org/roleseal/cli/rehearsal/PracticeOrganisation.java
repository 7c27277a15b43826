package org.roleseal.cli.rehearsal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.protocol.GatewayHalf;
import org.roleseal.api.wire.files.HeldRoles;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.device.Applicant;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.DeviceKey;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;
import org.roleseal.crypto.scheme.MembershipKeys;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.RoleTerms;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** An organisation with one role and one user, which lives in memory and protects nothing. */
final class PracticeOrganisation {
  static final String NAME = "practice";
  static final String ROLE = "reader";
  static final String USER = "user";
  private static final long GENERATION = 1;

  private final Pairing pairing = Pairings.best();
  private final SigningKey signingKey = SigningKey.generate();
  private final OrganisationId id = OrganisationId.ofSigningKey(signingKey.verifyingKey().value());
  private final MasterSecret master = MasterSecret.generate(pairing);
  private final GenerationSecret generation = new GenerationSecret(pairing.randomScalar());
  private final RoleId role = RoleId.random();
  private final RoleSecret roleSecret = new RoleSecret(pairing.randomScalar());
  private final MasterSeed seed = MasterSeed.generate();
  private final KemPublicKey roleKey = seed.role(role).keyPair().publicKey();
  private final KemPublicKey releaseKey = seed.releaseKey().publicKey();
  private @Nullable Pub pub;
  private @Nullable KemPublicKey deviceKey;

  String id() {
    return id.toString();
  }

  HeldRoles heldRoles() {
    return new HeldRoles(List.of(role.toString()));
  }

  Bytes introduction(String gateway) {
    try (X25519Identity identity = X25519Identity.generate()) {
      return new Introduction(id, NAME, gateway, identity.recipient().toString()).sign(signingKey);
    }
  }

  SignedJointKey jointKey() {
    var terms = new RoleTerms(master, new Hierarchy(Map.of(role, Set.of())), _ -> roleSecret);
    Bytes pk = roleSecret.pk(pairing).encode();
    Bytes ar = terms.ar(pairing, role).encode();
    var only = new Board.Role(role, ROLE, false, Set.of(), pk, ar, roleKey.hash(), Map.of());
    Bytes h = generation.h(pairing).encode();
    Bytes yOverV = master.yOverV(pairing).encode();
    var heading = new Board.Heading(NAME, null, 1, GENERATION, yOverV, h, null, releaseKey.hash());
    Bytes board = new Board(id, heading, List.of(only), List.of()).sign(signingKey);
    Bytes currency = new Validity(1, Instant.now().plusSeconds(3600)).sign(signingKey);
    return new SignedJointKey(new SignedBoard(id(), board, currency), List.of());
  }

  KemKeys kemKeys() {
    return new KemKeys(List.of(roleKey.value(), releaseKey.value()));
  }

  Enrolment enrol(EnrolmentRequest request) {
    Applicant device = Applicant.verify(pairing, request.enrolment(), id, USER);
    DeviceKey key = device.deviceKey();
    MembershipKeys keys =
        master.issue(pairing, key, master.userSecret(key), roleSecret, generation);
    pub = keys.pub();
    var holder = new SignedKemKey.Holder(id, USER, device.id());
    deviceKey =
        SignedKemKey.verify(Objects.requireNonNull(request.kemKey()), device.signingKey(), holder);
    var markKey =
        new DeviceKeys.IssuedMarkKey(GENERATION, seed.markKey(USER).issue(deviceKey, GENERATION));
    var certificate = new DeviceCertificate(id, USER, USER, device.id(), device.signingKey());
    var issued = new DeviceKeys.IssuedKey(Ids.random(), role.toString(), keys.roleKey().encode());
    return new Enrolment(
        new DeviceInfo(
            device.id(),
            "",
            request.name(),
            USER,
            USER,
            DeviceInfo.DeviceState.ACTIVE,
            Instant.now(),
            null),
        new DeviceKeys(device.id(), certificate.sign(signingKey), List.of(issued), markKey));
  }

  OpenResponse open(OpenRequest request) {
    RoleStanza stanza = RoleStanza.verify(request.stanzas().getFirst());
    Capsule.Part part = stanza.capsule().part(id).orElseThrow();
    ProvenPart proven = stanza.prove(pairing, part, generation.h(pairing));
    Bytes trk = request.keys().getFirst().blindedKey();
    ReaderKeys keys = ReaderKeys.decode(pairing, trk, Objects.requireNonNull(pub));
    var usable = new GatewayHalf.Usable(part.components(), Set.of(role));
    OpenResponse.Partial partial = new GatewayHalf(pairing, proven, keys, () -> usable).dec(false);
    return new OpenResponse(
        List.of(new OpenResponse.Result(partial.withShares(shares(stanza)), null, null)));
  }

  private Shares shares(RoleStanza stanza) {
    KemPublicKey device = Objects.requireNonNull(deviceKey);
    Bytes released = stanza.locks().orElseThrow().release(seed.releaseKey(), device);
    Bytes issued = seed.role(role).issue(device, GENERATION);
    return new Shares(role.toString(), GENERATION, issued, List.of(), null, released);
  }
}
