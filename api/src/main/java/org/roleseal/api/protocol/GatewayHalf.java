package org.roleseal.api.protocol;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.ReaderKeys;

/** The gateway's half of Dec and MultiDec for one file. The caller has decided that it may open. */
public final class GatewayHalf {
  /** Components, with the reader's role and its seniors in the hierarchy they were made under. */
  public record Usable(Components components, Set<RoleId> ax) {
    public static Usable of(Components components, Hierarchy edges, RoleId role) {
      return new Usable(
          components, edges.contains(role) ? edges.audience(List.of(role)) : Set.of(role));
    }
  }

  private final Pairing pairing;
  private final ProvenPart proven;
  private final ReaderKeys keys;
  private final Supplier<Usable> components;

  /** The components are asked for last, so that a refused open costs no refresh. */
  public GatewayHalf(
      Pairing pairing, ProvenPart proven, ReaderKeys keys, Supplier<Usable> components) {
    this.pairing = pairing;
    this.proven = proven;
    this.keys = keys;
    this.components = components;
  }

  /** Dec, for a file of this organisation. */
  public OpenResponse.Partial dec(boolean writerRevoked) {
    return transform(proven.capsule().c1(), keys, writerRevoked);
  }

  /** MultiDec, once the origin has translated: this authority lifts, and the rest is Dec. */
  public OpenResponse.Partial multiDec(Translation translation, UnaryOperator<LiftedKeys> lift) {
    ReaderKeys lifted = lift.apply(LiftedKeys.of(keys)).decode(pairing);
    return transform(translation.c1(), lifted, translation.writerRevoked());
  }

  private OpenResponse.Partial transform(Bytes encodedC1, ReaderKeys with, boolean writerRevoked) {
    Gt c1 = pairing.decodeGt(encodedC1);
    Usable usable = components.get();
    return OpenResponse.Partial.of(
        usable.components().transform(pairing, proven, c1, usable.ax(), with), writerRevoked);
  }
}
