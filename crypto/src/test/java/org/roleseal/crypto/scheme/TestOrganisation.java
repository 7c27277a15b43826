package org.roleseal.crypto.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.signing.SigningKey;

/** An authority with real keys and a gateway that checks no entitlement: the mathematics alone. */
public final class TestOrganisation {
  /** One membership with all its keys, the gateway's among them. */
  public record Holder(RoleId role, DeviceSecret device, RoleKey roleKey, Pub pub) {}

  final Pairing pairing;
  final MasterSecret master;
  private final SigningKey signingKey = SigningKey.generate();
  private final List<GenerationSecret> generations = new ArrayList<>();
  private final MasterSeed seed = MasterSeed.generate();
  private final Map<RoleId, RoleSecret> roleSecrets = new HashMap<>();
  private final List<Board> epochs = new ArrayList<>();
  private final Map<OrganisationId, AgreementSecret> sigmas = new HashMap<>();
  private final Map<OrganisationId, ReKey> reKeys = new HashMap<>();

  public TestOrganisation(Pairing pairing, Map<RoleId, Set<RoleId>> seniors) {
    this.pairing = pairing;
    master = MasterSecret.generate(pairing);
    generations.add(new GenerationSecret(pairing.randomScalar()));
    publish(seniors);
  }

  public OrganisationId id() {
    return OrganisationId.ofSigningKey(signingKey.verifyingKey().value());
  }

  public SigningKey signingKey() {
    return signingKey;
  }

  public Board board() {
    return epochs.getLast();
  }

  /** One seed serves all generations here, which are about the pairing alone. */
  public MasterSeed seed() {
    return seed;
  }

  /** The keys for any policy of this organisation alone. */
  public PolicyKeys policyKeys() {
    Map<RoleId, KemPublicKey> keys = new HashMap<>();
    roleSecrets.keySet().forEach(x -> keys.put(x, seed.role(x).keyPair().publicKey()));
    return new PolicyKeys(seed.releaseKey().publicKey(), Map.of(id(), keys));
  }

  void publish(Map<RoleId, Set<RoleId>> seniors) {
    seniors
        .keySet()
        .forEach(x -> roleSecrets.computeIfAbsent(x, _ -> new RoleSecret(pairing.randomScalar())));
    RoleTerms terms = new RoleTerms(master, new Hierarchy(seniors), roleSecrets::get);
    List<Board.Role> roles =
        seniors.keySet().stream()
            .map(
                x ->
                    new Board.Role(
                        x,
                        "r" + x.value(),
                        false,
                        seniors.get(x),
                        roleSecrets.get(x).pk(pairing).encode(),
                        terms.ar(pairing, x).encode(),
                        seed.role(x).keyPair().publicKey().hash(),
                        seed.tokensTo(x, seniors.get(x))))
            .toList();
    Bytes h = generations.getLast().h(pairing).encode();
    Board.Heading heading =
        new Board.Heading(
            "test",
            null,
            epochs.size(),
            generations.size() - 1,
            master.yOverV(pairing).encode(),
            h,
            null,
            seed.releaseKey().publicKey().hash());
    epochs.add(Board.verify(new Board(id(), heading, roles, List.of()).sign(signingKey), id()));
  }

  /** Starts a generation, and returns the live memberships as they are in it. */
  List<Holder> rotate(List<Holder> live) {
    GenerationSecret old = generations.getLast();
    GenerationSecret next = new GenerationSecret(pairing.randomScalar());
    generations.add(next);
    publish(
        board().roles().stream().collect(Collectors.toMap(Board.Role::id, Board.Role::seniors)));
    return live.stream()
        .map(h -> new Holder(h.role, h.device, h.roleKey, old.carry(h.pub, next)))
        .toList();
  }

  public Holder enrol(RoleId role) {
    DeviceSecret device = DeviceSecret.generate(pairing);
    DeviceKey key = device.deviceKey(pairing);
    MembershipKeys keys =
        master.issue(
            pairing, key, master.userSecret(key), roleSecrets.get(role), generations.getLast());
    return new Holder(role, device, keys.roleKey(), keys.pub());
  }

  void agreeToSendTo(TestOrganisation reader) {
    AgreementSecret sigma = new AgreementSecret(pairing.randomScalar());
    reader.sigmas.put(id(), sigma);
    reKeys.put(reader.id(), master.reKey(pairing, reader.master.longTermSecret(pairing, sigma)));
  }

  public Encapsulation encapsulate(RoleId... roles) {
    return encapsulate(Map.of(this, Set.of(roles)));
  }

  Encapsulation encapsulate(Map<TestOrganisation, Set<RoleId>> policy) {
    List<AudienceKey> audiences =
        policy.entrySet().stream()
            .map(
                named ->
                    AudienceKey.of(
                        pairing,
                        id().equals(named.getKey().id())
                            ? board()
                            : named.getKey().viewFor(this, named.getValue()),
                        named.getValue()))
            .toList();
    return new JointKey(id(), master.yOverV(pairing), audiences).encapsulate(pairing);
  }

  private Board viewFor(TestOrganisation viewer, Set<RoleId> exposed) {
    return Board.verifyView(
        board().viewFor(viewer.id(), exposed).sign(signingKey), id(), viewer.id());
  }

  /** Dec or MultiDec on the components as they were written. */
  public CapsuleKey openAsWritten(TestOrganisation origin, Encapsulation file, Holder holder) {
    Capsule.Part part = file.capsule().part(id()).orElseThrow();
    return open(origin, file, part.components(), epochs.get((int) part.epoch()), holder);
  }

  /** Dec or MultiDec on components refreshed to today's board. */
  CapsuleKey openRefreshed(TestOrganisation origin, Encapsulation file, Holder holder) {
    return open(origin, file, refresh(file), board(), holder);
  }

  Components refresh(Encapsulation file) {
    ProvenPart proven = prove(file);
    RoleTerms terms =
        new RoleTerms(master, board().hierarchy().above(proven.part().roles()), roleSecrets::get);
    return terms.refresh(proven, generationOf(proven.part()), generations.getLast());
  }

  private CapsuleKey open(
      TestOrganisation origin,
      Encapsulation file,
      Components components,
      Board epoch,
      Holder holder) {
    Blinding blinding = Blinding.generate(pairing);
    ReaderKeys keys = new ReaderKeys(blinding.blind(holder.roleKey), holder.pub);
    Gt c1 = pairing.decodeGt(file.capsule().c1());
    if (!origin.id().equals(id())) {
      ProvenPart origins = origin.prove(file);
      c1 = origin.reKeys.get(id()).translate(pairing, origins, origin.generationOf(origins.part()));
      keys = sigmas.get(origin.id()).lift(pairing, keys);
    }
    Set<RoleId> ax = epoch.hierarchy().audience(List.of(holder.role));
    return blinding.finish(components.transform(pairing, c1, ax, keys), holder.device);
  }

  private ProvenPart prove(Encapsulation file) {
    Bytes capsuleId = Bytes.random(Label.HASH_LENGTH);
    Capsule.Part part = file.capsule().part(id()).orElseThrow();
    return file.prove(capsuleId)
        .verify(pairing, capsuleId, file.capsule(), part, generationOf(part).h(pairing));
  }

  private GenerationSecret generationOf(Capsule.Part part) {
    return generations.get((int) part.generation());
  }
}
