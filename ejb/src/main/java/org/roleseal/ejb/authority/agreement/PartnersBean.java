package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;

/** Shows, changes and ends agreements. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PartnersBean {
  @Inject private Agreements agreements;
  @Inject private AgreementRecords records;
  @Inject private Changes changes;
  @Inject private EndingsBean endings;

  @RolesAllowed(Caller.SIGNED_IN)
  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Page<PartnerInfo> list(@Nullable String after) {
    return Paging.pageOfAll(
        records.all(),
        after,
        agreement -> Names.key(agreement.name()) + "/" + agreement.partner(),
        agreements::info);
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public PartnerInfo expose(String partner, RoleChoice exposure) {
    return changes.call(
        change -> {
          AgreementEntity agreement = agreements.find(partner);
          if (agreement.sealedSigma() == null) {
            throw Refusal.invalid(
                "The agreement with "
                    + Names.quote(agreement.name())
                    + " takes no files from them: end it and make one that does.");
          }
          agreements.expose(change, agreement, exposure);
          change.publishBoard();
          return agreements.info(agreement);
        });
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public PartnerInfo chooseSenders(String partner, RoleChoice senders) {
    return changes.call(
        change -> {
          AgreementEntity agreement = agreements.find(partner);
          if (!agreement.offersFiles()) {
            throw Refusal.invalid(
                "The agreement with "
                    + Names.quote(agreement.name())
                    + " sends them no files: end it and make one that does.");
          }
          agreements.chooseSenders(change, agreement, senders);
          change.publishBoard();
          return agreements.info(agreement);
        });
  }

  /** Both directions need a secret of ours, so both have ended whether or not the partner hears. */
  @RolesAllowed(Caller.ADMINISTRATOR)
  public void end(String partner) {
    endings.tell(
        changes.call(
            change -> {
              AgreementEntity agreement = agreements.find(partner);
              agreements.end(change, agreement);
              return agreement;
            }));
  }
}
