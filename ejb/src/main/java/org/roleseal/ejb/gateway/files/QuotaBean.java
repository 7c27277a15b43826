package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.files.Usage;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.UsageRecords;

/** Shows users what counts against their quota, and lets them free what uploads hold. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class QuotaBean {
  @Inject private Owners owners;
  @Inject private Quota quota;
  @Inject private UsageRecords records;
  @Inject private Uploads uploads;
  @Inject private SpaceRights rights;

  public Usage usage() {
    return quota.of(owners.activeViewer().caller().id());
  }

  public Usage usageOf(String spaceId) {
    return quota.ofSpace(
        rights.toList(owners.viewer().caller(), Ids.parse(spaceId, "a space")).id());
  }

  public void abortUploads() {
    String ownerId = owners.activeViewer().caller().id();
    records.uploads(ownerId).forEach(upload -> uploads.abort(ownerId, upload));
  }
}
