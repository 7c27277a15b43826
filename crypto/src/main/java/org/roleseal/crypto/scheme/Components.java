package org.roleseal.crypto.scheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;

/**
 * One organisation's elements of a capsule. They stay encoded until they are used, since a reader
 * needs only some of them.
 *
 * @param c2 h^d
 * @param base g1^(d·(S − Σ t_l)) over the audience
 * @param c3 AR_l^d for each l in the audience
 */
public record Components(Bytes c2, Bytes base, Map<RoleId, Bytes> c3) {
  public Components {
    c3 = Collections.unmodifiableMap(new TreeMap<>(c3));
  }

  static Components of(G1 c2, G1 base, Set<RoleId> audience, Function<RoleId, G1> c3) {
    return new Components(
        c2.encode(),
        base.encode(),
        audience.stream().collect(Collectors.toMap(l -> l, l -> c3.apply(l).encode())));
  }

  public Set<RoleId> audience() {
    return c3.keySet();
  }

  /**
   * The gateway's half of Dec: P = e(base · Π_Γ C3_l, TRK) and Q = e(C2, Pub), where Γ is the
   * audience without A_x. It checks no entitlement: without one, the answer opens nothing.
   *
   * @param c1 the capsule's own, or at a partner its translation
   * @param ax the reader's role and its seniors, in the epoch of these components
   */
  public PartialKey transform(Pairing pairing, Gt c1, Set<RoleId> ax, ReaderKeys keys) {
    return transform(pairing, pairing.decodeG1(c2), c1, ax, keys);
  }

  /** The same, without decoding C2 again if it is the one whose proof was checked. */
  public PartialKey transform(
      Pairing pairing, ProvenPart proven, Gt c1, Set<RoleId> ax, ReaderKeys keys) {
    return c2.equals(proven.part().components().c2())
        ? transform(pairing, proven.c2(), c1, ax, keys)
        : transform(pairing, c1, ax, keys);
  }

  private PartialKey transform(
      Pairing pairing, G1 decodedC2, Gt c1, Set<RoleId> ax, ReaderKeys keys) {
    List<Bytes> factors = new ArrayList<>(List.of(base));
    c3.forEach(
        (l, c3l) -> {
          if (!ax.contains(l)) {
            factors.add(c3l);
          }
        });
    Gt p = pairing.pair(pairing.decodeG1Product(factors), keys.trk().value());
    Gt q = pairing.pair(decodedC2, keys.pub().value());
    return new PartialKey(c1, p, q);
  }

  public static Components read(Decoder in) {
    Bytes c2 = in.bytes();
    Bytes base = in.bytes();
    // A refresh can be wider than a writer's audience, so the tighter limit is the capsule's.
    List<Map.Entry<RoleId, Bytes>> c3 =
        in.sortedList(
            Limits.ALL_ROLES, d -> Map.entry(RoleId.read(d), d.bytes()), Map.Entry::getKey);
    return new Components(
        c2, base, c3.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  public void write(Encoder out) {
    out.bytes(c2).bytes(base).number(c3.size());
    c3.forEach(
        (role, element) -> {
          RoleId.write(out, role);
          out.bytes(element);
        });
  }
}
