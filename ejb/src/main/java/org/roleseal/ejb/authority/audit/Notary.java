package org.roleseal.ejb.authority.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.CatchUp;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.OrganisationRecords;

/** Signs checkpoints of both chains, but none that goes back on one that it has signed. */
@ApplicationScoped
public class Notary {
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords organisation;
  @Inject private AuthorityChain chain;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** Where the latest checkpoint of a side's chain stands. */
  public ChainTip signedTip(Side side) {
    return chain
        .latestCheckpoint(side)
        .map(latest -> Checkpoint.verify(latest.signed(), keyring.secrets().id(), side).tip())
        .orElse(ChainTip.empty(side));
  }

  /**
   * Keeps again a checkpoint of the gateway's chain that it once signed, if a restore has left it
   * with only earlier ones. Once the chain is pruned up to there, nothing leads on from those.
   */
  public void takeUp(Bytes signed) {
    long number = Checkpoint.verify(signed, keyring.secrets().id(), Side.GATEWAY).tip().number();
    transactions.run(
        () -> {
          chain.lock();
          if (number > signedTip(Side.GATEWAY).number()) {
            chain.add(Side.GATEWAY, new SignedCheckpoint(number, signed));
          }
        });
  }

  public void countersign(Extension step, Bytes signature) {
    Bytes certificate = organisation.get().gatewayCertificate();
    if (certificate == null) {
      throw Refusal.unreachable("The authority has not met its gateway yet: try again shortly.");
    }
    Checkpoint.GatewaySignature gateway = new Checkpoint.GatewaySignature(certificate, signature);
    gateway.verify(keyring.secrets().id(), step.to());
    sign(Side.GATEWAY, step, gateway);
  }

  void checkpointOwnChain() {
    CatchUp.run(chain, () -> signedTip(Side.AUTHORITY), step -> sign(Side.AUTHORITY, step, null));
  }

  private void sign(Side side, Extension step, Checkpoint.@Nullable GatewaySignature gateway) {
    transactions.run(
        () -> {
          chain.lock();
          check(side, step);
          if (!step.digests().isEmpty() || chain.latestCheckpoint(side).isEmpty()) {
            Bytes signed =
                new Checkpoint(step.to(), clock.instant(), gateway)
                    .sign(keyring.secrets().signingKey());
            transactions.durably(
                Side.AUTHORITY,
                () -> chain.add(side, new SignedCheckpoint(step.to().number(), signed)));
          }
        });
  }

  private void check(Side side, Extension step) {
    ChainTip signed = signedTip(side);
    // Only the number may have moved on, which it does over the gap that a restore has left.
    if (step.from().side() != side
        || !step.from().hash().equals(signed.hash())
        || step.from().number() < signed.number()) {
      throw Refusal.conflict("Another checkpoint was made meanwhile: go on from that one.");
    } else if (!step.holds()) {
      throw Refusal.damaged(
          "The %s's audit trail does not continue its checkpoint at record %d, so the authority signs no other: tell the operator."
              .formatted(side.word(), step.from().number()));
    }
  }
}
