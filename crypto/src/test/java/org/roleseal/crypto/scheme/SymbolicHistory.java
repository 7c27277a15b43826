package org.roleseal.crypto.scheme;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.scheme.SymbolicOrganisation.Member;
import org.roleseal.crypto.symbolic.Coalition;
import org.roleseal.crypto.symbolic.SymbolicPairing;

/**
 * One random history around one honest file, which a hospital seals to roles of its own, of an
 * institute and of a rival. The coalition has two devices in every role of the first two, and all
 * of the rival, its authority included. The file is never translated for the rival, as after a
 * recall or the end of an agreement.
 */
final class SymbolicHistory {
  private static final int ROLES = 6;
  private static final int EPOCHS = 3;

  /** An honest organisation, with the hierarchies that it will have and the roles of the file. */
  record Party(
      SymbolicOrganisation organisation, List<Map<RoleId, Set<RoleId>>> epochs, Set<RoleId> named) {
    /** These members are revoked before the file is written. The others stay. */
    boolean isEverEntitled(Member member) {
      return epochs.stream().anyMatch(seniors -> isEntitled(member, seniors));
    }

    boolean isEntitled(Member member, Map<RoleId, Set<RoleId>> seniors) {
      return named.stream().anyMatch(role -> Shapes.isAtOrAbove(seniors, member.role, role));
    }
  }

  final Coalition coalition = new Coalition();
  final SymbolicPairing pairing;
  final Party hospital;
  final Party institute;
  final SymbolicOrganisation rival;
  final Encapsulation file;

  private final Random random;
  private final List<Party> honest;

  SymbolicHistory(Shapes shape, long seed) {
    random = new Random(seed);
    pairing = new SymbolicPairing(random);
    hospital = party("hospital", shape);
    institute = party("institute", shape);
    honest = List.of(hospital, institute);
    rival =
        pairing.knownToTheCoalition(
            () ->
                new SymbolicOrganisation("rival", pairing, coalition, shape.build(random, ROLES)));
    agreeInEveryDirection();

    // A breach gives away every Pub, and a new generation heals it.
    honest.forEach(party -> party.organisation.members.forEach(this::leakPub));
    honest.forEach(party -> party.organisation.startGeneration());
    openOtherFiles();

    file = hospital.organisation.seal(policy());
    coalition.learn(hospital.organisation.translate(file, institute.organisation));
    honest.forEach(this::changeAndRefresh);
    liftEverything();
  }

  private Party party(String name, Shapes shape) {
    List<Map<RoleId, Set<RoleId>>> epochs = new ArrayList<>(List.of(shape.build(random, ROLES)));
    int size = epochs.getFirst().size();
    Set<RoleId> named =
        random
            .ints(1 + random.nextInt(2), 1, size + 1)
            .mapToObj(Shapes::r)
            .collect(Collectors.toSet());
    while (epochs.size() < EPOCHS) {
      epochs.add((random.nextBoolean() ? Shapes.FOREST : Shapes.ANY).build(random, ++size));
    }
    var organisation = new SymbolicOrganisation(name, pairing, coalition, epochs.getFirst());
    // One device holds every role, and each role has a second device of its own.
    DeviceSecret shared = pairing.knownToTheCoalition(() -> DeviceSecret.generate(pairing));
    for (RoleId role : epochs.getFirst().keySet().stream().sorted().toList()) {
      organisation.grant(role, shared);
      organisation.enrol(role);
    }
    return new Party(organisation, epochs, named);
  }

  private void agreeInEveryDirection() {
    hospital.organisation.receiveFrom(institute.organisation, sigma());
    institute.organisation.receiveFrom(hospital.organisation, sigma());
    for (Party party : honest) {
      coalition.learn(party.organisation.receiveFrom(rival, sigma()).value());
      rival.receiveFrom(party.organisation, pairing.knownToTheCoalition(this::sigma));
    }
  }

  /** Before the revocations, everyone opens an honest file and one whose d the coalition knows. */
  private void openOtherFiles() {
    SymbolicOrganisation origin = hospital.organisation;
    for (Encapsulation other :
        List.of(origin.seal(policy()), pairing.knownToTheCoalition(() -> origin.seal(policy())))) {
      coalition.learn(origin.translate(other, rival));
      for (Party party : honest) {
        party.organisation.members.forEach(
            member -> party.organisation.open(origin, other, member));
      }
    }
  }

  /** Each later epoch adds a role with a member, and the last also starts a generation. */
  private void changeAndRefresh(Party party) {
    SymbolicOrganisation organisation = party.organisation;
    for (int epoch = 1; epoch < EPOCHS; epoch++) {
      if (epoch == EPOCHS - 1) {
        organisation.startGeneration();
      }
      organisation.publish(party.epochs.get(epoch));
      organisation.enrol(Shapes.r(party.epochs.get(epoch).size()));
      organisation.refresh(file);
      organisation.members.stream()
          .filter(member -> !party.isEverEntitled(member))
          .forEach(this::leakPub);
    }
  }

  /** A dishonest gateway can have its authority lift any element, under each agreement. */
  private void liftEverything() {
    List<G2> held = coalition.basisOfG2();
    for (Party party : honest) {
      for (AgreementSecret sigma : party.organisation.sigmas.values()) {
        for (G2 element : held) {
          ReaderKeys lifted =
              sigma.lift(pairing, new ReaderKeys(new BlindedKey(element), new Pub(element)));
          coalition.learn(lifted.trk().value()).learn(lifted.pub().value());
        }
      }
    }
  }

  private Map<SymbolicOrganisation, Set<RoleId>> policy() {
    Map<SymbolicOrganisation, Set<RoleId>> policy = new LinkedHashMap<>();
    honest.forEach(party -> policy.put(party.organisation, party.named));
    policy.put(rival, Set.of(Shapes.r(1)));
    return policy;
  }

  private void leakPub(Member member) {
    coalition.learn(member.pub.value());
  }

  private AgreementSecret sigma() {
    return new AgreementSecret(pairing.randomScalar());
  }
}
