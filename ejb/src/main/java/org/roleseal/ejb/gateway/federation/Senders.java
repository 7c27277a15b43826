package org.roleseal.ejb.gateway.federation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Set;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.persistence.gateway.PartnerRecords;
import org.roleseal.settings.Settings;

/**
 * Who may share outward. A stored file's writer is checked when it is stored. A detached file is
 * first seen when a partner opens it, so the gateway remembers who could send, and until when.
 */
@ApplicationScoped
public class Senders {
  /** This margin saves updating a busy writer's row for every file. */
  private static final Duration SLACK = Duration.ofHours(1);

  @Inject private Settings settings;
  @Inject private Readers readers;
  @Inject private PartnerRecords records;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  public void admit(Epoch epoch, Partner partner, String userId) {
    if (!tryAdmit(epoch, partner, userId)) {
      throw noSender(partner);
    }
  }

  /** Notes nothing, so it takes no lock. */
  public void check(Epoch epoch, Partner partner, String userId) {
    if (!maySendNow(epoch, partner, userId)) {
      throw noSender(partner);
    }
  }

  /**
   * If the user may send now, notes that they can for as long as the partner's keys stay current.
   */
  public boolean tryAdmit(Epoch epoch, Partner partner, String userId) {
    if (!maySendNow(epoch, partner, userId)) {
      return false;
    }
    Instant needed = clock.instant().plus(settings.boardValidity());
    if (records.senderUntil(partner.id(), userId).filter(needed::isBefore).isEmpty()) {
      transactions.run(() -> records.putSender(partner.id(), userId, needed.plus(SLACK)));
    }
    return true;
  }

  void checkWriter(Epoch epoch, Partner partner, RoleStanza stanza) {
    String writer = stanza.writer().userId();
    if (records
            .senderUntil(partner.id(), writer)
            .filter(stanza.contents().written()::isBefore)
            .isEmpty()
        && !maySendNow(epoch, partner, writer)) {
      throw Refusal.notAllowed(
          "This file's writer was not allowed to seal files to your organisation.");
    }
  }

  private boolean maySendNow(Epoch epoch, Partner partner, String userId) {
    Set<RoleId> senders = partner.senders();
    return !readers.isRevoked(userId)
        && (senders == null
            || !Collections.disjoint(
                readers.granted(userId), epoch.board().hierarchy().audience(senders)));
  }

  private static Refusal noSender(Partner partner) {
    return Refusal.notAllowed(
        "You hold no role that may seal files to " + partner.name() + ": ask an administrator.");
  }
}
