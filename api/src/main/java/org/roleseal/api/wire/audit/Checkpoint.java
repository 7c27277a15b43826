package org.roleseal.api.wire.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's word that a chain had this tip, and that it continues the checkpoint before.
 *
 * @param gateway there for the gateway's chain, and only then
 */
public record Checkpoint(ChainTip tip, Instant time, @Nullable GatewaySignature gateway) {
  /** The gateway's own signature on its tip, with the certificate of its key. */
  public record GatewaySignature(Bytes certificate, Bytes signature) {
    public static Bytes sign(SigningKey gateway, OrganisationId organisation, ChainTip tip) {
      return gateway.sign(Label.GATEWAY_CHECKPOINT, organisation.value(), write(tip).finish());
    }

    public void verify(OrganisationId organisation, ChainTip tip) {
      GatewayCertificate certified = GatewayCertificate.verify(certificate);
      if (!certified.organisation().equals(organisation)) {
        throw new DamagedException(
            "The checkpoint is forged: another organisation's gateway signed it.");
      }
      certified
          .key()
          .verify(signature, Label.GATEWAY_CHECKPOINT, organisation.value(), write(tip).finish());
    }
  }

  /** Throws {@link DamagedException} unless that organisation signed it, for that side. */
  public static Checkpoint verify(Bytes signed, OrganisationId organisation, Side side) {
    Checkpoint checkpoint =
        Statement.open(Label.CHECKPOINT, signed).from(organisation).read(Checkpoint::read);
    if (checkpoint.tip.side() != side) {
      throw new DamagedException("The checkpoint is forged: it is the other side's.");
    } else if (checkpoint.gateway != null) {
      checkpoint.gateway.verify(organisation, checkpoint.tip);
    }
    return checkpoint;
  }

  public Bytes sign(SigningKey authority) {
    Encoder body = write(tip).time(time);
    if (gateway != null) {
      body.bytes(gateway.certificate).bytes(gateway.signature);
    }
    return Statement.sign(authority, Label.CHECKPOINT, body);
  }

  private static Encoder write(ChainTip tip) {
    return new Encoder().flag(tip.side() == Side.GATEWAY).number(tip.number()).bytes(tip.hash());
  }

  private static Checkpoint read(Decoder in) {
    Side side = in.flag() ? Side.GATEWAY : Side.AUTHORITY;
    return new Checkpoint(
        new ChainTip(side, in.number(), in.bytes()),
        in.time(),
        side == Side.GATEWAY ? new GatewaySignature(in.bytes(), in.bytes()) : null);
  }
}
