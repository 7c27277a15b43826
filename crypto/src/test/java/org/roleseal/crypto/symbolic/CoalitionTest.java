package org.roleseal.crypto.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Scalar;

/** The check itself, on problems whose answers are well known. */
class CoalitionTest {
  private final SymbolicPairing pairing = new SymbolicPairing(new Random(0));
  private final Scalar a = pairing.randomScalar();
  private final Scalar b = pairing.randomScalar();
  private final Scalar c = pairing.randomScalar();

  @Test
  void aPairingMultipliesTwoSecretsButNotThree() {
    Coalition coalition = new Coalition();
    for (Scalar secret : new Scalar[] {a, b, c}) {
      coalition.learn(pairing.g1().pow(secret)).learn(pairing.g2().pow(secret));
    }
    assertThat(coalition.canCompute(gt(a.times(b).minus(c.times(c))))).isTrue();
    assertThat(coalition.canCompute(gt(a.times(b).times(c)))).isFalse();
    assertThat(coalition.canCompute(gt(a.inverse()))).isFalse();
  }

  @Test
  void twoElementsOfOneGroupDoNotPair() {
    Coalition coalition = new Coalition().learn(pairing.g1().pow(a)).learn(pairing.g1().pow(b));
    assertThat(coalition.canCompute(gt(a.times(b)))).isFalse();
    assertThat(coalition.copy().learn(pairing.g2().pow(b)).canCompute(gt(a.times(b)))).isTrue();
    assertThat(coalition.canCompute(gt(a.times(b)))).isFalse();
  }

  @Test
  void itSolvesEquationsOnlyIfItKnowsTheirCoefficients() {
    Scalar known = pairing.knownToTheCoalition(pairing::randomScalar);
    Coalition coalition = new Coalition().learn(gt(a.plus(b)));
    assertThat(coalition.copy().learn(gt(a.plus(b.times(known)))).canCompute(gt(a))).isTrue();
    assertThat(coalition.copy().learn(gt(a.plus(b.times(c)))).canCompute(gt(a))).isFalse();
  }

  @Test
  void aProductCancelsItsInverseAndASumHasNone() {
    Gt element = gt(a.plus(b)).pow(b.times(c).inverse());
    assertThat(pairing.decodeGt(element.encode()).pow(c).pow(b)).isEqualTo(gt(b.plus(a)));
    assertThatThrownBy(a.plus(b)::inverse).isInstanceOf(ArithmeticException.class);
  }

  private Gt gt(Scalar exponent) {
    return pairing.gt().pow(exponent);
  }
}
