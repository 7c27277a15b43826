package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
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
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.gateway.Submitted;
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
    partner.checkSending();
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
    partner.checkSending();
    if (request.stanzas().size() > OpenRequest.MAX_STANZAS) {
      throw Refusal.tooLarge("One request names at most " + OpenRequest.MAX_STANZAS + " files.");
    }
    List<Bytes> capsules =
        Submitted.intactAmong(request.stanzas().stream().map(Submitted::verify).toList()).stream()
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
    partner.checkSending();
    try {
      return served.fetch(sightOf(partner, roleIds, id, version), id, version, piece, range);
    } catch (Refusal e) {
      throw trail.refuse(List.of(aboutFetch(partner, id)), e);
    }
  }

  public Download leaves(Partner partner, List<String> roleIds, String id, long version, int from)
      throws IOException {
    partner.checkSending();
    try {
      FileFilter.Sight sight = sightOf(partner, roleIds, id, version);
      return leaves.of(served.find(sight, id, version, Piece.PAYLOAD), from);
    } catch (Refusal e) {
      throw trail.refuse(List.of(aboutFetch(partner, id)), e);
    }
  }

  public Fetched fetchAll(Partner partner, SharedFetch request) {
    partner.checkSending();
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
}
