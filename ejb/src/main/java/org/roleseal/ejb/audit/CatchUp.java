package org.roleseal.ejb.audit;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.audit.ChainRecords;

/** Brings a chain's checkpoints up to its tip, in steps of a bounded size. */
public final class CatchUp {
  private CatchUp() {}

  /**
   * Outside any transaction.
   *
   * @param signed the tip of the chain's latest checkpoint
   * @param sign makes the next checkpoint, or refuses
   */
  public static void run(ChainRecords chain, Supplier<ChainTip> signed, Consumer<Extension> sign) {
    while (true) {
      Extension step = chain.since(signed.get());
      try {
        sign.accept(step);
        if (step.digests().size() < Extension.MAX_RECORDS) {
          return;
        }
      } catch (Refusal e) {
        // A conflict only means that another node has made a checkpoint meanwhile.
        if (e.fault() != Fault.CONFLICT) {
          throw e;
        }
      }
    }
  }
}
