package org.roleseal.bench.parties;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.roleseal.api.protocol.AuthoritySteps;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.DeviceKey;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;
import org.roleseal.crypto.scheme.MembershipKeys;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.RoleTerms;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;

/** An authority whose roles form one chain. Its secrets are at rest as a server keeps them. */
final class Authority {
  /** The epoch and the generation rise with the clock, which decides their length in a header. */
  private final long started = Instant.now().toEpochMilli();

  private final Pairing pairing;
  private final MasterSecret master;
  private final GenerationSecret generation;
  private final MasterSeed seed = MasterSeed.generate();
  private final SigningKey signingKey = SigningKey.generate();
  private final Map<RoleId, RoleSecret> roleSecrets = new HashMap<>();
  private final List<RoleId> topDown;
  private final Bytes h;
  private final SealedRows rows = new SealedRows();

  Authority(Pairing pairing, int roles) {
    this.pairing = pairing;
    master = MasterSecret.generate(pairing);
    generation = new GenerationSecret(pairing.randomScalar());
    h = generation.h(pairing).encode();
    rows.put("eta", generation.eta().encode());
    topDown = Stream.generate(RoleId::random).limit(roles).toList();
    topDown.forEach(role -> roleSecrets.put(role, new RoleSecret(pairing.randomScalar())));
  }

  OrganisationId id() {
    return OrganisationId.ofSigningKey(signingKey.verifyingKey().value());
  }

  /** The role whose audience has this many roles. */
  RoleId role(int audience) {
    return topDown.get(audience - 1);
  }

  Board board(List<Board.Partner> partners) {
    Map<RoleId, Set<RoleId>> seniors = new HashMap<>();
    for (int i = 0; i < topDown.size(); i++) {
      seniors.put(topDown.get(i), i == 0 ? Set.of() : Set.of(topDown.get(i - 1)));
    }
    RoleTerms terms = new RoleTerms(master, new Hierarchy(seniors), this::secret);
    List<Board.Role> roles = new ArrayList<>();
    seniors.forEach(
        (x, above) -> {
          Bytes pk = secret(x).pk(pairing).encode();
          Bytes ar = terms.ar(pairing, x).encode();
          Bytes kemKey = seed.role(x).keyPair().publicKey().hash();
          roles.add(
              new Board.Role(
                  x, x.toString(), false, above, pk, ar, kemKey, seed.tokensTo(x, above)));
        });
    Bytes yOverV = master.yOverV(pairing).encode();
    var heading =
        new Board.Heading(
            "bench", null, started, started, yOverV, h, null, seed.releaseKey().publicKey().hash());
    return new Board(id(), heading, roles, partners);
  }

  /** The post-quantum public keys that the board names. */
  Stream<Bytes> publicKeys() {
    return Stream.concat(
            Stream.of(seed.releaseKey().publicKey()),
            topDown.stream().map(x -> seed.role(x).keyPair().publicKey()))
        .map(KemPublicKey::value);
  }

  Bytes releaseKey(KemPublicKey transport) {
    return seed.releaseKey().issue(transport, started);
  }

  Bytes generationKey() {
    return new GenerationKey(started, h).sign(signingKey);
  }

  Bytes certify(VerifyingKey gateway) {
    return new GatewayCertificate(id(), gateway, started).sign(signingKey);
  }

  /** A new user's device in the top role, which has the longest Γ. */
  Device enrol(Gateway gateway) {
    DeviceIdentity identity = DeviceIdentity.generate(pairing);
    DeviceKey key = identity.secret().deviceKey(pairing);
    MembershipKeys keys =
        master.issue(pairing, key, master.userSecret(key), secret(role(1)), generation);
    String userId = UUID.randomUUID().toString();
    var certificate =
        new DeviceCertificate(
            id(), userId, "a.writer", Ids.random(), identity.signingKey().verifyingKey());
    KemKeyPair kemKey = KemKeyPair.generate();
    KemPublicKey own = kemKey.publicKey();
    String membership =
        gateway.admit(role(1), keys.pub(), own, seed.role(role(1)).issue(own, started));
    return new Device(
        pairing, id(), identity, kemKey, certificate.sign(signingKey), membership, keys.roleKey());
  }

  void agreeToSendTo(Authority reader) {
    AgreementSecret sigma = new AgreementSecret(pairing.randomScalar());
    reader.rows.put("sigma", sigma.sigma().encode());
    rows.put("rekey", master.reKey(pairing, reader.master.longTermSecret(pairing, sigma)).encode());
  }

  Bytes translate(OrganisationId partner, TranslationRequest request) {
    ReKey reKey = ReKey.decode(pairing, rows.open("rekey"));
    var only =
        new AuthoritySteps.Generation(
            h, () -> new GenerationSecret(pairing.decodeScalar(rows.open("eta"))));
    return new AuthoritySteps(
            pairing, id(), _ -> Optional.of(only), (_, why) -> new IllegalStateException(why))
        .translate(partner, reKey, request, _ -> {});
  }

  LiftedKeys lift(LiftedKeys keys) {
    var sigma = new AgreementSecret(pairing.decodeScalar(rows.open("sigma")));
    return AuthoritySteps.lift(pairing, sigma, keys);
  }

  private RoleSecret secret(RoleId role) {
    return requireNonNull(roleSecrets.get(role));
  }
}
