package org.roleseal.bench.paper;

import java.util.function.Supplier;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Element;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;

/** What the paper counts, and the checks on decoding, which it does not. */
enum Operation {
  G1_POWER("G1 power"),
  G2_POWER("G2 power"),
  GT_POWER("GT power"),
  PAIRING("Pairing"),
  G1_CHECK("G1 check"),
  G2_CHECK("G2 check"),
  GT_CHECK("GT check");

  final String title;

  Operation(String title) {
    this.title = title;
  }

  /** The plain operation, on an element that has no table. */
  Supplier<?> on(Pairing pairing) {
    Scalar k = pairing.randomScalar();
    Bytes g1 = pairing.g1().pow(k).encode();
    Bytes g2 = pairing.g2().pow(k).encode();
    Bytes gt = pairing.gt().pow(k).encode();
    return switch (this) {
      case G1_POWER -> raising(pairing.decodeG1(g1), k);
      case G2_POWER -> raising(pairing.decodeG2(g2), k);
      case GT_POWER -> raising(pairing.decodeGt(gt), k);
      case PAIRING -> Scenario.onePairing(pairing);
      case G1_CHECK -> () -> pairing.decodeG1(g1);
      case G2_CHECK -> () -> pairing.decodeG2(g2);
      case GT_CHECK -> () -> pairing.decodeGt(gt);
    };
  }

  private static Supplier<?> raising(Element<?> base, Scalar exponent) {
    return () -> base.pow(exponent);
  }
}
