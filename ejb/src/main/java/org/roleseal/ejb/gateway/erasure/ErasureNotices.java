package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.persistence.gateway.ErasureNoticeEntity;
import org.roleseal.persistence.gateway.ErasureNoticeRecords;
import org.roleseal.persistence.gateway.ErasureRecords;

/**
 * Tells partners of erasures until each confirms, and again if one turns out to have been restored.
 */
@ApplicationScoped
public class ErasureNotices {
  private static final Logger LOG = Logger.getLogger(ErasureNotices.class.getName());

  @Inject private ErasureNoticeRecords notices;
  @Inject private ErasureRecords erasures;
  @Inject private PartnerPort port;
  @Inject private InstantSource clock;

  void tell(Predicate<OrganisationId> which) {
    for (Introduction partner : notices.partners()) {
      try {
        if (which.test(partner.id())) {
          tell(partner);
        }
      } catch (Refusal e) {
        LOG.fine(e::getMessage);
      }
    }
  }

  private void tell(Introduction partner) {
    long confirmed = notices.confirmedBy(partner.id());
    if (port.tell(partner, new ErasureNotice(null)).count() < confirmed) {
      notices.oweAgain(partner.id().toString());
    }
    for (ErasureNoticeEntity notice : notices.owedTo(partner.id())) {
      Erasure erasure = erasures.withKey(notice.erasureId()).orElseThrow().erasure();
      port.tell(partner, new ErasureNotice(erasure.forPartners()));
      notices.confirm(notice, clock.instant().truncatedTo(ChronoUnit.SECONDS));
    }
  }
}
