package org.roleseal.api.erasure;

import java.time.Instant;
import java.util.List;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's signed word that an erasure was made. It holds no file's name.
 *
 * @param issued the time at which the erasure had come as far as it says
 */
public record ErasureReceipt(
    String organisation,
    String organisationId,
    ErasureInfo erasure,
    List<String> fileIds,
    Instant issued,
    Bytes signed) {

  public ErasureReceipt signedBy(SigningKey authority) {
    Encoder body = new Encoder().bytes(Bytes.of(Json.write(with(Bytes.EMPTY))));
    return with(Statement.sign(authority, Label.ERASURE_RECEIPT, body));
  }

  /** Throws {@link DamagedException} unless that organisation signed exactly what this says. */
  public ErasureReceipt verify(String expectedOrganisationId) {
    Bytes json =
        Statement.open(Label.ERASURE_RECEIPT, signed)
            .from(OrganisationId.parse(expectedOrganisationId))
            .read(Decoder::bytes);
    if (!Json.read(json.toArray(), ErasureReceipt.class).equals(with(Bytes.EMPTY))) {
      throw new DamagedException("The receipt was changed after it was signed: ask for it again.");
    }
    return this;
  }

  private ErasureReceipt with(Bytes signature) {
    return new ErasureReceipt(organisation, organisationId, erasure, fileIds, issued, signature);
  }
}
