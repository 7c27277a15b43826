package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.audit.Event;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;

/** Applies again the recalls that a restore has lost. */
@ApplicationScoped
public class LostRecalls {
  @Inject private GatewayChain chain;
  @Inject private FileRecords files;
  @Inject private ReaderRecords owners;
  @Inject private RecallRecords recalls;

  /** In the transaction that is running. Returns what to record. */
  public List<Event> apply(Revocations revocations) {
    List<Event> events = new ArrayList<>();
    for (Revocation lost : revocations.missingFrom(chain::revocationsSince)) {
      Named file = lost.event().file();
      if (file != null) {
        files.find(file.id()).ifPresent(this::recallVersions);
        recalls.recallAllOf(file.id());
      } else {
        Bytes capsule = Bytes.of(HexFormat.of().parseHex(requireNonNull(lost.event().capsule())));
        if (recalls.recalledAt(capsule).isEmpty()) {
          recalls.recall(capsule);
        }
      }
      events.add(new Event(AuditKind.REAPPLIED).again(lost));
    }
    return events;
  }

  private void recallVersions(FileEntity file) {
    owners.lock(file.ownerId());
    files.recallVersions(file);
  }
}
