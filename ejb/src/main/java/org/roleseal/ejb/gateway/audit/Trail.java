package org.roleseal.ejb.gateway.audit;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileIndex;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.StanzaFacts;
import org.roleseal.persistence.gateway.TraceRecords;
import org.roleseal.persistence.gateway.UploadRecords;

/** Records what the gateway does and refuses. The actor is the caller, or else the system. */
@ApplicationScoped
public class Trail {
  @Inject private Recorder recorder;
  @Inject private GatewayChain chain;
  @Inject private OpenRecords opens;
  @Inject private FileRecords files;
  @Inject private FileIndex index;
  @Inject private TraceRecords traces;
  @Inject private UploadRecords uploads;
  @Inject private ReaderRecords readers;
  @Inject private Gateway gateway;
  @Inject private PartnerViews views;
  @Inject private Transactions transactions;

  /**
   * Records the event in the current transaction, or else in a new one. Take every other lock
   * first, as the chain's lock blocks all other recording until the commit.
   */
  public void record(Event event) {
    record(List.of(event));
  }

  public void record(List<Event> events) {
    recorder.append(chain, events);
  }

  /**
   * Records that versions got these headers. Needs the transaction that stores them, and has linked
   * their capsules.
   */
  public void recordHeaders(AuditKind kind, List<RoleStanza> stanzas) {
    if (!stanzas.isEmpty()) {
      Descriptions descriptions = descriptions(gateway.epoch(), stanzas);
      record(stanzas.stream().map(stanza -> descriptions.add(new Event(kind), stanza)).toList());
    }
  }

  /**
   * Runs work, and if it is refused records that, in a transaction of its own. Call it outside any
   * transaction. The attempt is described only if it comes to that.
   */
  public <T> T guard(Supplier<Event> attempt, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal e) {
      throw refuse(List.of(attempt.get()), e);
    } catch (DamagedException e) {
      throw refuse(List.of(attempt.get()), Refusal.damaged(requireNonNull(e.getMessage())));
    }
  }

  /** Records the refusal of these attempts, whatever becomes of the request, and returns it. */
  public Refusal refuse(List<Event> attempts, Refusal refusal) {
    // After these the client tries again by itself: nothing was denied.
    boolean passing = refusal.fault() == Fault.CONFLICT || refusal.fault() == Fault.TOO_MANY;
    if (!passing && !refusal.isRecorded() && !attempts.isEmpty()) {
      attempts.forEach(attempt -> attempt.refused(refusal.problem().detail()));
      transactions.run(() -> record(attempts));
      refusal.markRecorded();
    }
    return refusal;
  }

  /** An event about a stored file, with its owner and its roles. */
  public Event about(AuditKind kind, FileEntity file) {
    String spaceId = file.spaceId();
    if (spaceId != null) {
      return aboutEntry(kind, gateway.epoch(), spaceId, file.id());
    }
    Event event = new Event(kind).file(file.id(), file.name());
    return Descriptions.roles(gateway.epoch().board(), owner(event, file.ownerId()), file.policy());
  }

  /** An event about a file or folder in a space, which has no name here and no owner. */
  public static Event aboutEntry(AuditKind kind, Epoch epoch, String spaceId, String entryId) {
    Event event = new Event(kind).file(SpaceMention.of(spaceId, entryId));
    Board board = epoch.board();
    return board
        .space(spaceId)
        .map(space -> Descriptions.roles(board, event, space.policy(epoch.organisation())))
        .orElse(event);
  }

  /** As {@link #about(AuditKind, FileEntity)}, for a file that may not exist. */
  public Event aboutFile(AuditKind kind, String id) {
    return files
        .find(id)
        .map(file -> about(kind, file))
        .orElseGet(() -> new Event(kind).file(id, ""));
  }

  /** An open of a partner's file, of which only the id is known so far. */
  public Event aboutPartnersFile(OrganisationId origin, String id) {
    return new Event(AuditKind.OPEN)
        .file(id, "")
        .partner(origin, partnerName(gateway.epoch(), origin));
  }

  /** A write that has not become a file yet. */
  public Event aboutUpload(String ownerId, String uploadId) {
    return transactions
        .call(() -> uploads.lock(ownerId, uploadId))
        .map(upload -> aboutWrite(ownerId, upload.spaceId(), upload.name()))
        .orElseGet(() -> owner(new Event(AuditKind.WRITE), ownerId));
  }

  /** The same by its name, which in a space is the id of its entry. */
  public Event aboutWrite(String userId, @Nullable String spaceId, String name) {
    Event event = new Event(AuditKind.WRITE);
    return spaceId == null
        ? owner(event, userId).file("", name)
        : event.file(SpaceMention.of(spaceId, name));
  }

  /** As {@link Descriptions#add}. */
  public Event describe(Event event, RoleStanza stanza) {
    return descriptions(gateway.epoch(), List.of(stanza)).add(event, stanza);
  }

  public Descriptions descriptions(Epoch epoch, List<RoleStanza> stanzas) {
    return descriptions(epoch, opens.about(stanzas));
  }

  public Descriptions descriptions(Epoch epoch, StanzaFacts facts) {
    return new Descriptions(epoch, facts, id -> partnerName(epoch, id));
  }

  private String partnerName(Epoch epoch, OrganisationId id) {
    return epoch.partner(id).map(Partner::name).or(() -> views.lastName(id)).orElse(id.toString());
  }

  /** As {@link #describe(Event, RoleStanza)}; a damaged stanza leaves the event unchanged. */
  public Event describe(Event event, Bytes stanza) {
    try {
      return describe(event, RoleStanza.verify(stanza));
    } catch (DamagedException e) {
      return event;
    }
  }

  /**
   * Records that a file was looked for in vain, against the first that was out of sight. It is one
   * record however many there are, or none, so that neither time nor record numbers tell.
   *
   * <p>A name that no file has had is left out. It may be one that was erased, or a misspelling
   * that no erasure would find.
   */
  public Refusal refuseLookup(@Nullable String name, @Nullable String id, Refusal refusal) {
    List<Event> hidden =
        index.search(new FileFilter(null, null, name, id, null, null), 1).stream()
            .map(file -> about(AuditKind.OPEN, file))
            .toList();
    List<Event> known = hidden.isEmpty() && name != null ? once(name) : hidden;
    if (known.isEmpty()) {
      Event missing = new Event(AuditKind.OPEN).file(Objects.requireNonNullElse(id, ""), "");
      refuse(List.of(missing), Refusal.notFound("No file here has or had what was asked for."));
      refusal.markRecorded();
    }
    return refuse(known, refusal);
  }

  /** Any file that had this name, and is by now renamed, removed or purged. */
  private List<Event> once(String name) {
    return traces.named(name, /* folder= */ false, null, 1).stream()
        .map(id -> new Event(AuditKind.OPEN).file(id, name))
        .toList();
  }

  private Event owner(Event event, String ownerId) {
    return event.subject(ownerId, readers.find(ownerId).map(ReaderEntity::name).orElse(ownerId));
  }
}
