package org.roleseal.bench.paper;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Curves;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.pairing.Pairings;

/** The paper's figures: time against roles, and against members. */
public final class Figures implements Group {
  private static final List<Integer> ROLES = List.of(2, 20, 40, 60, 80, 100);
  private static final List<Integer> MEMBERS = List.of(1, 100, 200, 300);

  /** The roles while members vary, and the members while roles vary. */
  private static final int HELD = 5;

  private static final String ZHOU = "Zhou et al.";
  private static final String ZHU = "Zhu et al.";

  @Override
  public void measure(Report report) {
    report.curves(encryption());
    report.curves(decryptionByRoles());
    report.curves(decryptionByMembers());
  }

  private static Curves encryption() {
    Scenario forgetful = Scenario.forgetful(Pairings.blst(), ROLES.getLast());
    PricedRace first = new PricedRace(ROLES);
    var uncached = first.add("Enc, nothing cached", n -> forgetful.seal(n, 0));
    first.run(3);

    Scenario scenario = new Scenario(Pairings.blst(), ROLES.getLast());
    PricedRace race = new PricedRace(ROLES);
    var enc = race.add("Enc", n -> scenario.seal(n, 0));
    var multiEnc =
        race.add("MultiEnc, half the roles at a partner", n -> scenario.seal(n / 2, n / 2));
    race.run(20);
    return new Curves(
        "encryption-roles",
        "Encryption against roles",
        "Roles in the audience",
        ROLES,
        List.of(
            enc.get(),
            multiEnc.get(),
            race.formula(ZHOU, _ -> 3, 1, 0),
            race.formula(ZHU, n -> 2 + n, 1, 0),
            uncached.get()));
  }

  private static Curves decryptionByRoles() {
    Scenario scenario = new Scenario(Pairings.blst(), ROLES.getLast()).withMembers(HELD);
    return new Curves(
        "decryption-roles",
        "Decryption by the top role, which has " + HELD + " members",
        "Roles in the audience",
        ROLES,
        decryption(ROLES, scenario::open, n -> scenario.openAtPartner(1, n), 25));
  }

  private static Curves decryptionByMembers() {
    IntFunction<Scenario> scenario = n -> new Scenario(Pairings.blst(), HELD).withMembers(n);
    return new Curves(
        "decryption-members",
        "Decryption by the top role, in an audience of " + HELD,
        "Members of the role",
        MEMBERS,
        decryption(
            MEMBERS,
            n -> scenario.apply(n).open(HELD),
            n -> scenario.apply(n).openAtPartner(1, HELD),
            130));
  }

  /** Zhou's formula has a power in G1 for each role and each member, whichever of them varies. */
  private static List<Curves.Series> decryption(
      List<Integer> xs,
      IntFunction<Supplier<?>> open,
      IntFunction<Supplier<?>> openAtPartner,
      int warmUpRounds) {
    PricedRace race = new PricedRace(xs);
    var dec = race.add("Dec", open);
    var multiDec = race.add("MultiDec", openAtPartner);
    race.run(warmUpRounds);
    return List.of(
        dec.get(),
        multiDec.get(),
        race.formula(ZHOU, x -> x + HELD, 2, 5),
        race.formula(ZHU, _ -> 0, 0, 2));
  }
}
