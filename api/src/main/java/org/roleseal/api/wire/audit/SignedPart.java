package org.roleseal.api.wire.audit;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.Statement;

/**
 * A {@link PartStatement} as it travels and is kept. A side gives it out only with the records, and
 * prunes them only for someone who shows it.
 *
 * @param certificate of the gateway's key; there for a part of the gateway's chain, and only then
 */
public record SignedPart(Bytes statement, @Nullable Bytes certificate) {
  /** Throws {@link DamagedException} unless that organisation signed it, on the part's own side. */
  public PartStatement verify(OrganisationId organisation) {
    OrganisationId signer = organisation;
    if (certificate != null) {
      Statement.open(Label.GATEWAY_CERTIFICATE, certificate).from(organisation);
      signer = OrganisationId.ofSigningKey(GatewayCertificate.verify(certificate).key().value());
    }
    PartStatement part =
        Statement.open(Label.ARCHIVE_PART, statement).from(signer).read(PartStatement::read);
    if ((certificate != null) != (part.from().side() == Side.GATEWAY)) {
      throw new DamagedException("The archive part is forged: the other side signed it.");
    }
    return part;
  }
}
