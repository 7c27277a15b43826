package org.roleseal.ejb.gateway.holds;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.logging.Logger;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.HoldRecords;

/** Stores a hold's changes, and gives the authority its copies. */
@ApplicationScoped
public class HoldChanges {
  private static final Logger LOG = Logger.getLogger(HoldChanges.class.getName());
  private static final int PER_CALL = 500;

  @Inject private HoldRecords records;
  @Inject private FileRecords files;
  @Inject private AuthorityLink authority;
  @Inject private Transactions transactions;

  /** Returns the event to record. */
  public Event store(Hold hold) {
    Hold before = records.find(hold.id()).orElse(hold);
    records.put(hold);
    return Event.of(SafeguardRecords.lineOf(hold, nameOf(before))).concerning(hold.id());
  }

  /** An own file's or folder's name, or else the id of what is held. */
  String nameOf(Hold hold) {
    return hold.targetId().isEmpty()
        ? hold.folder()
        : files.find(hold.targetId()).map(FileEntity::name).orElse(hold.targetId());
  }

  /** Call it outside any transaction. If the authority does not answer, a timer tries again. */
  public void copy() {
    try {
      for (List<Hold> some = records.uncopied(PER_CALL);
          !some.isEmpty();
          some = records.uncopied(PER_CALL)) {
        List<Hold> sent = some;
        authority.keep(new Safeguards(sent, List.of()), null);
        transactions.run(() -> sent.forEach(records::markCopied));
      }
    } catch (Refusal e) {
      LOG.warning("The authority has yet to get its copy of a hold; a timer tries again.");
    }
  }
}
