package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.TraceRecords;

/** Applies again the recalls that a restore has lost. */
@ApplicationScoped
public class LostRecalls {
  @Inject private GatewayChain chain;
  @Inject private FileRecords files;
  @Inject private TraceRecords traces;
  @Inject private Owners owners;
  @Inject private Trees trees;
  @Inject private RecallRecords recalls;

  /** Applies the recalls in the current transaction, and returns the events to record. */
  public List<Event> apply(Revocations revocations) {
    List<Event> events = new ArrayList<>();
    List<Revocation> missing =
        revocations.laterThan(chain.prunedThrough()).missingFrom(chain::revocationsSince);
    lockOwners(missing);
    for (Revocation lost : missing) {
      Named file = lost.event().file();
      Recaller who = lost.byOwner() ? Recaller.OWNER : Recaller.ADMINISTRATOR;
      if (file != null) {
        files.find(file.id()).ifPresent(stored -> recallVersions(stored, who));
        recalls.recallAllOf(file.id(), who);
      } else {
        String capsule = requireNonNull(lost.event().capsule());
        recalls.recall(Bytes.of(HexFormat.of().parseHex(capsule)), who);
      }
      Event again = new Event(AuditKind.REAPPLIED).again(lost);
      events.add(file == null ? again : again.file(file.id(), nameToday(file)));
    }
    return events;
  }

  /** An export from before an erasure must not bring a name back. */
  private String nameToday(Named file) {
    boolean known =
        SpaceMention.parse(file.name()).isPresent()
            || traces.headersOf(List.of(file.id())).stream()
                .anyMatch(header -> header.name().equals(file.name()));
    return known ? file.name() : "";
  }

  /** Users come before spaces, and spaces in the order of their ids, as for a move. */
  private void lockOwners(List<Revocation> missing) {
    missing.stream()
        .flatMap(lost -> Stream.ofNullable(lost.event().file()))
        .flatMap(file -> files.find(file.id()).stream())
        .sorted(Comparator.comparing(file -> Objects.requireNonNullElse(file.spaceId(), "")))
        .forEach(owners::lock);
  }

  private void recallVersions(FileEntity file, Recaller who) {
    files.recallVersions(file, who);
    trees.followRecall(file);
  }
}
