package org.roleseal.crypto.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.crypto.scheme.Shapes.PAPER;
import static org.roleseal.crypto.scheme.Shapes.r;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Scalar;
import org.roleseal.crypto.symbolic.Coalition;
import org.roleseal.crypto.symbolic.SymbolicPairing;

/**
 * The symbolic check is told of no attack, and finds those on the printed scheme by itself. The
 * same coalitions get nothing from our keys.
 */
class SymbolicFaultsTest {
  private final SymbolicPairing pairing = new SymbolicPairing(new Random(0));

  @ParameterizedTest
  @CsvSource({"3, 8", "8, 3"})
  void f2AnOutsiderWhoseRoleAndTheFilesCoverTheHierarchy(int outsider, int named) {
    assertThat(new Printed(r(outsider)).member().pub().reads(r(named))).isTrue();

    Coalition coalition = new Coalition();
    SymbolicOrganisation ours = ours(coalition);
    coalition.learn(ours.enrol(r(outsider)).pub.value());
    assertThat(reads(coalition, ours, r(named))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 5, 6, 7, 8})
  void f4ARevokedMemberAndAColleagueOutsideTheAudience(int role) {
    assertThat(new Printed(r(role)).member().colleaguesPub().reads(r(role))).isTrue();

    Coalition coalition = new Coalition();
    SymbolicOrganisation ours = ours(coalition);
    ours.enrol(r(role));
    coalition.learn(ours.enrol(r(3)).pub.value());
    assertThat(reads(coalition, ours, r(role))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void f5TwoRevokedMembersOfOneRole(int role) {
    assertThat(new Printed(r(role)).member().member().reads(r(role))).isTrue();

    Coalition coalition = new Coalition();
    SymbolicOrganisation ours = ours(coalition);
    ours.enrol(r(role));
    ours.enrol(r(role));
    assertThat(reads(coalition, ours, r(role))).isFalse();
  }

  @Test
  void thePrintedSchemeHoldsWhereNoneOfTheseFaultsApplies() {
    assertThat(new Printed(r(5)).member().reads(r(5))).as("one revoked member").isFalse();
    assertThat(new Printed(r(5)).member().pub().reads(r(4))).as("an outsider").isFalse();
  }

  private SymbolicOrganisation ours(Coalition coalition) {
    return new SymbolicOrganisation("ours", pairing, coalition, PAPER);
  }

  private static boolean reads(Coalition coalition, SymbolicOrganisation ours, RoleId named) {
    return coalition.canCompute(ours.seal(Map.of(ours, Set.of(named))).key().value());
  }

  /** The paper's example with keys as printed, and a coalition whose role keys are of one role. */
  private final class Printed {
    private final Coalition coalition = new Coalition();
    private final MasterSecret master = MasterSecret.generate(pairing);
    private final Scalar eta = pairing.randomScalar();
    private final Map<RoleId, Scalar> t = new TreeMap<>();
    private final RoleId role;

    /** u + H1(ID) of the latest member. */
    private Scalar latest;

    Printed(RoleId role) {
      this.role = role;
      PAPER.keySet().stream().sorted().forEach(x -> t.put(x, pairing.randomScalar()));
      // Keys divide by the role's sum of terms, and symbols divide only by a single secret. So that
      // sum is picked, and one of its terms follows, which leaves all terms as random as they were.
      RoleId solved = outside(role).getFirst();
      t.put(solved, t.get(solved).minus(secret(role)).plus(pairing.randomScalar()));
      coalition.learn(master.yOverV(pairing)).learn(pairing.g1().pow(eta));
      t.forEach(
          (x, tx) -> coalition.learn(pairing.g1().pow(tx)).learn(pairing.g1().pow(secret(x))));
    }

    /** RK = g2^((y·u + δ·H1(ID)) / S_x). */
    Printed member() {
      Scalar u = known();
      Scalar h1 = known();
      latest = u.plus(h1);
      Scalar numerator = master.y().times(u).plus(master.delta().times(h1));
      coalition.learn(pairing.g2().pow(numerator.times(secret(role).inverse())));
      return this;
    }

    /** Pub = g2^((u + H1(ID))·δ/η), for the latest member. */
    Printed pub() {
      coalition.learn(pairing.g2().pow(latest.times(master.delta()).times(eta.inverse())));
      return this;
    }

    /** The Pub of somebody else, whose role key the coalition does not even use. */
    Printed colleaguesPub() {
      latest = known().plus(known());
      return pub();
    }

    boolean reads(RoleId named) {
      G1 g1 = pairing.g1();
      Map<RoleId, G1> ar = new TreeMap<>();
      t.forEach((l, tl) -> ar.put(l, g1.pow(tl)));
      outside(named).forEach(ar::remove);
      OrganisationId id = OrganisationId.ofSigningKey(Bytes.utf8("printed"));
      var audience =
          new AudienceKey(id, List.of(named), 0, 0, g1.pow(eta), g1.pow(secret(named)), ar);
      Encapsulation file =
          new JointKey(id, master.yOverV(pairing), List.of(audience)).encapsulate(pairing);
      SymbolicOrganisation.show(file.capsule().parts().getFirst().components(), pairing, coalition);
      return coalition.learn(pairing.decodeGt(file.capsule().c1())).canCompute(file.key().value());
    }

    private Scalar secret(RoleId x) {
      return outside(x).stream().map(t::get).reduce(Scalar::plus).orElseThrow();
    }

    private List<RoleId> outside(RoleId x) {
      return t.keySet().stream().filter(l -> !Shapes.isAtOrAbove(PAPER, l, x)).toList();
    }

    private Scalar known() {
      return pairing.knownToTheCoalition(pairing::randomScalar);
    }
  }
}
