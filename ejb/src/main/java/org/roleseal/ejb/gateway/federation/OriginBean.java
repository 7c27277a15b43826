package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.api.wire.federation.NamedFiles;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Recalls;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.gateway.UpgradeNeeded;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.files.BatchReads;
import org.roleseal.ejb.gateway.files.Catalogue;
import org.roleseal.ejb.gateway.files.Download;
import org.roleseal.ejb.gateway.files.ServedVersions;
import org.roleseal.ejb.gateway.files.StoredLeaves;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.CapsuleNames;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.OpenRecords;
import org.roleseal.persistence.gateway.StanzaFacts;

/** Answers a partner's gateway, which {@link PartnerCheckBean} has let in. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OriginBean {
  @Inject private Gateway gateway;
  @Inject private Catalogue catalogue;
  @Inject private ServedVersions served;
  @Inject private BatchReads reads;
  @Inject private StoredLeaves leaves;
  @Inject private CapsuleNames names;
  @Inject private OpenRecords opens;
  @Inject private PartnerViews views;
  @Inject private Senders senders;
  @Inject private AuthorityLink authority;
  @Inject private Trail trail;

  public void relay(Partner partner, RelayedMessage relayed) {
    if (!AgreementMessage.verify(relayed.message()).from().id().equals(partner.id())) {
      throw Refusal.notAllowed("A gateway may carry only its own authority's messages.");
    }
    authority.relay(relayed.message());
  }

  /**
   * This organisation's board as the partner may see it.
   *
   * @param format that of the boards which the partner reads; 0 from release 1, which names none
   */
  public SignedBoard view(Partner partner, long knownEpoch, int format) {
    if (format < RoleStanza.FORMAT) {
      throw UpgradeNeeded.toSeal(partner);
    }
    Standing standing = gateway.standing();
    Epoch epoch = standing.epoch();
    Bytes view =
        epoch
            .partner(partner.id())
            .map(Partner::signedView)
            .orElseThrow(() -> Refusal.notAllowed("The agreement is not in force."));
    return new SignedBoard(
        epoch.organisation().toString(),
        epoch.board().epoch() == knownEpoch ? null : view,
        standing.currency());
  }

  /** Third organisations are left out of the policies. */
  public FoundFiles search(Partner partner, FileSearch search) {
    checkSending(partner);
    FileFilter.Sight sight = sightOf(partner, search.roleIds());
    Set<String> between =
        Set.of(partner.id().toString(), gateway.epoch().organisation().toString());
    return new FoundFiles(
        catalogue.search(sight, search.selection()).stream()
            .map(file -> file.within(between))
            .toList());
  }

  /** A partner learns what a file was called when it was sealed to that partner, and no more. */
  public NamedFiles name(Partner partner, NamingRequest request) {
    checkSending(partner);
    if (request.stanzas().size() > OpenRequest.MAX_STANZAS) {
      throw Refusal.tooLarge("One request names at most " + OpenRequest.MAX_STANZAS + " files.");
    }
    List<Bytes> capsules =
        request.stanzas().stream()
            .flatMap(stanza -> intact(stanza).stream())
            .filter(stanza -> !stanza.capsule().policy().rolesIn(partner.id()).isEmpty())
            .filter(stanza -> stanza.spaceId().isEmpty())
            .map(RoleStanza::capsuleId)
            .toList();
    return new NamedFiles(names.own(capsules));
  }

  /** With no roles, the partner's gateway has judged by its reader's itself. */
  public Download fetch(
      Partner partner,
      List<String> roleIds,
      String id,
      long version,
      Piece piece,
      @Nullable ByteRange range)
      throws IOException {
    checkSending(partner);
    try {
      return served.fetch(sightOf(partner, roleIds, id, version), id, version, piece, range);
    } catch (Refusal e) {
      throw trail.refuse(List.of(aboutFetch(partner, id)), e);
    }
  }

  public Download leaves(Partner partner, List<String> roleIds, String id, long version, int from)
      throws IOException {
    checkSending(partner);
    try {
      FileFilter.Sight sight = sightOf(partner, roleIds, id, version);
      return leaves.of(served.find(sight, id, version, Piece.PAYLOAD), from);
    } catch (Refusal e) {
      throw trail.refuse(List.of(aboutFetch(partner, id)), e);
    }
  }

  public Fetched fetchAll(Partner partner, SharedFetch request) {
    checkSending(partner);
    return reads.fetch(
        sightOf(partner, request.roleIds()), request.fetch(), id -> aboutFetch(partner, id));
  }

  private FileFilter.Sight sightOf(Partner partner, List<String> roleIds, String id, long version) {
    return roleIds.isEmpty()
        ? served.ofAnyRole(partner.id(), id, version)
        : sightOf(partner, roleIds);
  }

  private static FileFilter.Sight sightOf(Partner partner, List<String> roleIds) {
    if (roleIds.size() > Limits.ROLES) {
      throw Refusal.tooLarge("A request names at most " + Limits.ROLES + " roles.");
    }
    return new FileFilter.Sight(
        partner.id(), roleIds.stream().map(RoleId::parse).collect(Collectors.toSet()), null);
  }

  private Event aboutFetch(Partner partner, String id) {
    return trail
        .aboutFile(AuditKind.OPEN, id)
        .by(new Named(partner.id().toString(), partner.name()))
        .partner(partner.id(), partner.name());
  }

  /** The reader's name is on record as the partner's gateway gave it. */
  public Translation translate(Partner partner, TranslationRequest request) {
    Named reader =
        new Named(partner.id() + "/" + request.reader(), partner.name() + "/" + request.reader());
    Optional<RoleStanza> intact = intact(request.stanza());
    Event bare = new Event(AuditKind.TRANSLATION);
    Event event =
        intact
            .map(stanza -> trail.describe(bare, stanza))
            .orElse(bare)
            .by(reader)
            .partner(partner.id(), partner.name());
    Translation translation =
        trail.guard(() -> event, () -> checkAndTranslate(partner, request, intact));
    trail.record(event);
    return translation;
  }

  private static Optional<RoleStanza> intact(Bytes stanza) {
    try {
      return Optional.of(RoleStanza.verify(stanza));
    } catch (DamagedException _) {
      return Optional.empty();
    }
  }

  /** The authority checks the origin, the expiry and both proofs before it applies a secret. */
  private Translation checkAndTranslate(
      Partner partner, TranslationRequest request, Optional<RoleStanza> intact) {
    checkSending(partner);
    Epoch epoch = gateway.standing().leased();
    // A damaged stanza is verified again, to be refused with its flaw.
    RoleStanza stanza = intact.orElseGet(() -> RoleStanza.verify(request.stanza()));
    StanzaFacts facts = opens.about(List.of(stanza));
    Recalls.check(facts, stanza);
    Set<RoleId> named = stanza.capsule().policy().rolesIn(partner.id());
    if (named.isEmpty() || !views.exposesAny(partner, named)) {
      throw Refusal.notAllowed(
          "This file is not sealed to any role that your organisation exposes.");
    }
    checkMayPass(epoch, partner, stanza);
    Bytes c1 = authority.translate(partner.id(), request);
    // Only now has the file passed the authority's checks too.
    Bytes released =
        stanza
            .locks()
            .map(locks -> locks.release(epoch.releaseKey(stanza), deviceKey(partner, request)))
            .orElse(null);
    return new Translation(c1, facts.isWriterRevoked(stanza), released);
  }

  /** A space's editors need not be senders: the manager who let the partner in was one. */
  private void checkMayPass(Epoch epoch, Partner partner, RoleStanza stanza) {
    Optional<Space> space = SpaceRules.atOrigin(epoch.board(), stanza);
    if (space.isEmpty()) {
      senders.checkWriter(epoch, partner, stanza);
    } else if (SpaceRules.rolesAt(space.get(), partner.id()).isEmpty()) {
      throw Refusal.notAllowed(
          "This file's space is not shared with your organisation: ask one of its managers.");
    }
  }

  /** The partner's gateway answers for it, as it does for who reads there. */
  private static KemPublicKey deviceKey(Partner partner, TranslationRequest request) {
    if (request.deviceKey() == null) {
      throw UpgradeNeeded.toOpen(partner);
    }
    return new KemPublicKey(request.deviceKey());
  }

  static void checkSending(Partner partner) {
    if (!partner.sending()) {
      throw Refusal.notAllowed("No agreement lets files pass to your organisation.");
    }
  }
}
