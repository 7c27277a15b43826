package org.roleseal.ejb.gateway.opening;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.protocol.ShareSource;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.access.Expiry;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.Recalls;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.gateway.Submitted;
import org.roleseal.ejb.gateway.audit.Descriptions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerFiles;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.files.Keeping;
import org.roleseal.persistence.gateway.Holder;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.StanzaFacts;

/** Decides whether a device may open a file, by today's hierarchy and today's memberships. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OpenBean {
  /** All that the database says of one request. It is read at the start, and never cached. */
  private record Facts(
      Epoch epoch,
      String userId,
      Asker asker,
      StanzaFacts stanzas,
      Descriptions descriptions,
      SpaceCheck spaces) {}

  @Inject private Pairing pairing;
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private OpenRecords records;
  @Inject private Keeping keeping;
  @Inject private PartnerFiles partnerFiles;
  @Inject private PartnerViews views;
  @Inject private DecBean dec;
  @Inject private MultiDecBean multiDec;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  public OpenResponse open(OpenRequest request) {
    if (request.stanzas().size() > OpenRequest.MAX_STANZAS) {
      throw Refusal.tooLarge(
          "One request opens at most " + OpenRequest.MAX_STANZAS + " files: send smaller batches.");
    }
    String device = Ids.parse(request.deviceId(), "a device");
    String user = callers.current().id();
    List<Submitted> batch = request.stanzas().stream().map(Submitted::verify).toList();
    List<RoleStanza> intact = Submitted.intactAmong(batch);
    try {
      return openAll(read(user, device, request.keys(), intact), device, batch);
    } catch (Refusal e) {
      Descriptions descriptions =
          trail.descriptions(gateway.epoch(), intact).with(partnerFiles.among(intact));
      throw trail.refuse(batch.stream().map(one -> event(descriptions, device, one)).toList(), e);
    }
  }

  private Facts read(
      String user, String device, List<OpenRequest.OfferedKey> keys, List<RoleStanza> stanzas) {
    OpenRecords.Found found = records.read(user, device, clock.instant(), stanzas);
    Optional<Standing> standing = gateway.standing(found.gateway());
    if (standing.isEmpty()) {
      return read(user, device, keys, stanzas);
    }
    Epoch epoch = standing.get().leased();
    return new Facts(
        epoch,
        user,
        new Asker(readers.use(found.holder()), keys),
        found.stanzas(),
        trail.descriptions(epoch, found.stanzas()),
        new SpaceCheck(epoch, views));
  }

  /** No partial key leaves before the whole batch is on record. */
  private OpenResponse openAll(Facts facts, String device, List<Submitted> batch) {
    List<OpenResponse.Result> results = batch.stream().map(one -> attempt(facts, one)).toList();
    // Only now, as the attempts have shown which partners are down and not to be waited for.
    Descriptions descriptions =
        facts.descriptions().with(partnerFiles.among(Submitted.intactAmong(batch)));
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      OpenResponse.Result result = results.get(i);
      Event event = event(descriptions, device, batch.get(i));
      if (result.refusal() != null) {
        events.add(event.refused(result.refusal().detail()));
      } else if (result.partial() != null) {
        events.add(event);
      }
    }
    trail.record(events);
    return new OpenResponse(results);
  }

  /** Makes the audit event of an open. It describes the file only if the stanza is intact. */
  private static Event event(Descriptions descriptions, String device, Submitted submitted) {
    RoleStanza stanza = submitted.intact();
    boolean key = stanza != null && SpaceRules.keyIn(stanza).isPresent();
    Event event = new Event(key ? AuditKind.SPACE_OPENED : AuditKind.OPEN).device(device, "");
    return stanza == null ? event : descriptions.add(event, stanza);
  }

  private OpenResponse.Result attempt(Facts facts, Submitted submitted) {
    try {
      return open(facts, submitted.stanza());
    } catch (Refusal e) {
      return new OpenResponse.Result(null, null, e.problem());
    } catch (DamagedException e) {
      return new OpenResponse.Result(
          null, null, Fault.DAMAGED.problem(requireNonNull(e.getMessage())));
    }
  }

  private OpenResponse.Result open(Facts facts, RoleStanza stanza) {
    try {
      Expiry.check(stanza, clock.instant());
      Recalls.check(facts.stanzas(), stanza);
    } catch (Refusal ended) {
      OrganisationId home = facts.epoch().organisation();
      return openKept(facts, keeping.find(home, facts.userId(), stanza).orElseThrow(() -> ended));
    }
    return openByRole(facts, stanza);
  }

  private OpenResponse.Result openKept(Facts facts, Keeping.Kept kept) {
    Epoch epoch = facts.epoch();
    for (RoleStanza stanza : kept.stanzas()) {
      if (facts
          .asker()
          .holdsAny(epoch.board().hierarchy().audience(epoch.ownPart(stanza).roles()))) {
        OpenResponse.Result result = openByRole(facts, stanza);
        Bytes former = stanza.equals(kept.stanzas().getFirst()) ? null : stanza.body();
        return result.partial() == null
            ? result
            : new OpenResponse.Result(
                result.partial().withFormer(former, kept.formerName()), null, null);
      }
    }
    throw Refusal.notAllowed(
        "This file has expired or was recalled. It is still yours, but you hold no role that may"
            + " open it: ask an administrator for one of its roles.");
  }

  private OpenResponse.Result openByRole(Facts facts, RoleStanza stanza) {
    Epoch epoch = facts.epoch();
    OrganisationId originId = stanza.capsule().origin();
    Partner origin = originId.equals(epoch.organisation()) ? null : epoch.origin(originId);
    facts.spaces().check(facts.asker(), origin, stanza);
    ProvenPart proven = epoch.prove(pairing, stanza);
    Collection<RoleId> named =
        origin == null ? proven.part().roles() : origin.exposedAmong(proven.part().roles());
    Holder.Membership membership = entitled(facts, named);
    if (stanza.format() > 1 && facts.asker().kemKey().isEmpty()) {
      return OpenResponse.Result.NEEDS_KEM_KEY;
    }
    ReaderKeys keys = facts.asker().keys(pairing, membership, readers::pub).orElse(null);
    if (keys == null) {
      return new OpenResponse.Result(null, membership.id(), null);
    }
    Unlocking unlocking =
        stanza.locks().map(locks -> unlocking(facts, locks, membership, named)).orElse(null);
    Opening opening = new Opening(epoch, stanza, proven, membership.role(), keys, unlocking);
    return new OpenResponse.Result(
        origin == null
            ? dec.open(opening, facts.stanzas().isWriterRevoked(stanza))
            : multiDec.open(opening, origin, facts.asker().name()),
        null,
        null);
  }

  private static Holder.Membership entitled(Facts facts, Collection<RoleId> named) {
    Board board = facts.epoch().board();
    Holder.Membership membership = facts.asker().entitled(board.hierarchy().audience(named));
    if (membership.generation() != board.generation()) {
      throw Epoch.renewing();
    }
    return membership;
  }

  private static Unlocking unlocking(
      Facts facts, Locks locks, Holder.Membership membership, Collection<RoleId> named) {
    Bytes seed = membership.issuedSeed();
    if (seed == null) {
      throw Epoch.renewing();
    }
    return new Unlocking(
        locks,
        facts.asker().kemKey().orElseThrow(),
        new ShareSource(facts.epoch().board(), membership.role(), named, seed));
  }
}
