package org.roleseal.api.erasure;

import java.time.Instant;
import java.util.List;
import org.roleseal.api.protocol.Receipts;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.OrganisationId;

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

  /** Throws {@link DamagedException} unless that organisation signed exactly what this says. */
  public ErasureReceipt verify(String expectedOrganisationId) {
    Receipts.verify(this, OrganisationId.parse(expectedOrganisationId));
    return this;
  }
}
