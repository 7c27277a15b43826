package org.roleseal.crypto.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.symbolic.Coalition;
import org.roleseal.crypto.symbolic.SymbolicPairing;

/**
 * An authority and a gateway that run the product's equations on symbols. Whatever they publish,
 * the coalition learns.
 */
final class SymbolicOrganisation implements AudienceKey.Source {
  /** A membership of the coalition's, which knows its u and its role key. */
  static final class Member {
    final RoleId role;
    final DeviceSecret device;
    final RoleKey roleKey;

    /** What the gateway holds for it today. */
    Pub pub;

    private Member(RoleId role, DeviceSecret device, MembershipKeys keys) {
      this.role = role;
      this.device = device;
      roleKey = keys.roleKey();
      pub = keys.pub();
    }
  }

  final List<Member> members = new ArrayList<>();
  final Map<SymbolicOrganisation, AgreementSecret> sigmas = new LinkedHashMap<>();

  private final SymbolicPairing pairing;
  private final Coalition coalition;
  private final OrganisationId id;
  private final MasterSecret master;
  private final List<GenerationSecret> generations = new ArrayList<>();
  private final Map<RoleId, RoleSecret> roleSecrets = new TreeMap<>();
  private final Map<SymbolicOrganisation, ReKey> reKeys = new HashMap<>();
  private Hierarchy hierarchy;
  private RoleTerms terms;
  private long epoch;

  SymbolicOrganisation(
      String name, SymbolicPairing pairing, Coalition coalition, Map<RoleId, Set<RoleId>> seniors) {
    this.pairing = pairing;
    this.coalition = coalition;
    id = OrganisationId.ofSigningKey(Bytes.utf8(name));
    master = MasterSecret.generate(pairing);
    coalition.learn(master.yOverV(pairing));
    startGeneration();
    publish(seniors);
  }

  void publish(Map<RoleId, Set<RoleId>> seniors) {
    List<RoleId> roles = seniors.keySet().stream().sorted().toList();
    roles.forEach(x -> roleSecrets.computeIfAbsent(x, _ -> new RoleSecret(pairing.randomScalar())));
    epoch++;
    hierarchy = new Hierarchy(seniors);
    terms = new RoleTerms(master, hierarchy, roleSecrets::get);
    roles.forEach(x -> coalition.learn(pairing.decodeG1(pk(x))).learn(pairing.decodeG1(ar(x))));
  }

  void startGeneration() {
    GenerationSecret next = new GenerationSecret(pairing.randomScalar());
    members.forEach(member -> member.pub = generations.getLast().carry(member.pub, next));
    generations.add(next);
    coalition.learn(next.h(pairing));
  }

  Member enrol(RoleId role) {
    return grant(role, pairing.knownToTheCoalition(() -> DeviceSecret.generate(pairing)));
  }

  Member grant(RoleId role, DeviceSecret device) {
    DeviceKey key = device.deviceKey(pairing);
    MembershipKeys keys =
        master.issue(
            pairing, key, master.userSecret(key), roleSecrets.get(role), generations.getLast());
    coalition.learn(keys.roleKey().value());
    members.add(new Member(role, device, keys));
    return members.getLast();
  }

  /** LongKeyShare. Returns what the origin's authority is sent. */
  LongTermSecret receiveFrom(SymbolicOrganisation origin, AgreementSecret sigma) {
    sigmas.put(origin, sigma);
    LongTermSecret secret = master.longTermSecret(pairing, sigma);
    origin.reKeys.put(this, origin.master.reKey(pairing, secret));
    return secret;
  }

  Encapsulation seal(Map<SymbolicOrganisation, Set<RoleId>> policy) {
    List<AudienceKey> audiences = new ArrayList<>();
    policy.forEach((source, roles) -> audiences.add(AudienceKey.of(pairing, source, roles)));
    Encapsulation file = new JointKey(id, master.yOverV(pairing), audiences).encapsulate(pairing);
    coalition.learn(pairing.decodeGt(file.capsule().c1()));
    file.capsule().parts().forEach(part -> show(part.components(), pairing, coalition));
    return file;
  }

  Components refresh(Encapsulation file) {
    ProvenPart proven = prove(file);
    Components components = terms.refresh(proven, writtenIn(proven.part()), generations.getLast());
    show(components, pairing, coalition);
    return components;
  }

  Gt translate(Encapsulation file, SymbolicOrganisation reader) {
    ProvenPart proven = prove(file);
    return reKeys.get(reader).translate(pairing, proven, writtenIn(proven.part()));
  }

  /** Dec or MultiDec on today's components. The coalition keeps the gateway's answer. */
  CapsuleKey open(SymbolicOrganisation origin, Encapsulation file, Member member) {
    Blinding blinding = pairing.knownToTheCoalition(() -> Blinding.generate(pairing));
    ReaderKeys keys = new ReaderKeys(blinding.blind(member.roleKey), member.pub);
    Gt c1 = pairing.decodeGt(file.capsule().c1());
    if (!origin.id.equals(id)) {
      c1 = origin.translate(file, this);
      keys = sigmas.get(origin).lift(pairing, keys);
    }
    Set<RoleId> ax = hierarchy.audience(List.of(member.role));
    PartialKey answer = refresh(file).transform(pairing, c1, ax, keys);
    coalition.learn(answer.c1()).learn(answer.p()).learn(answer.q());
    return blinding.finish(answer, member.device);
  }

  static void show(Components components, SymbolicPairing pairing, Coalition coalition) {
    coalition.learn(pairing.decodeG1(components.c2())).learn(pairing.decodeG1(components.base()));
    components.c3().values().forEach(c3 -> coalition.learn(pairing.decodeG1(c3)));
  }

  @Override
  public OrganisationId organisation() {
    return id;
  }

  @Override
  public long epoch() {
    return epoch;
  }

  @Override
  public long generation() {
    return generations.size() - 1L;
  }

  @Override
  public Hierarchy hierarchy() {
    return hierarchy;
  }

  @Override
  public Bytes h() {
    return generations.getLast().h(pairing).encode();
  }

  @Override
  public Bytes pk(RoleId role) {
    return roleSecrets.get(role).pk(pairing).encode();
  }

  @Override
  public Bytes ar(RoleId role) {
    return terms.ar(pairing, role).encode();
  }

  private ProvenPart prove(Encapsulation file) {
    Bytes capsuleId = Label.CAPSULE_ID.hash(file.capsule().c1());
    Capsule.Part part = file.capsule().part(id).orElseThrow();
    return file.prove(capsuleId)
        .verify(pairing, capsuleId, file.capsule(), part, writtenIn(part).h(pairing));
  }

  private GenerationSecret writtenIn(Capsule.Part part) {
    return generations.get((int) part.generation());
  }
}
