package org.roleseal.ejb.gateway;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.protocol.GenerationKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.ReleaseKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Publication;

/**
 * One publication of the authority, verified and parsed, with the release keys that the gateway had
 * by then. It never changes, so it may be cached.
 */
public final class Epoch {
  private static final int CACHED_ROLES = 200_000;

  private final Publication publication;
  private final InstantSource clock;
  private final Board board;
  private final GenerationKeys generations;
  private final Map<Long, ReleaseKey> releaseKeys;
  private final Map<OrganisationId, Partner> partners = new HashMap<>();
  private final Set<RoleId> roles;
  private final Cache<Set<RoleId>, Set<RoleId>> reaches =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_ROLES)
          .weigher((Set<RoleId> held, Set<RoleId> reach) -> 1 + held.size() + reach.size())
          .build();

  Epoch(
      Pairing pairing,
      Publication publication,
      Map<Long, ReleaseKey> releaseKeys,
      InstantSource clock) {
    this.clock = clock;
    this.publication = publication;
    this.releaseKeys = releaseKeys;
    OrganisationId id = Introduction.verify(publication.introduction()).id();
    board = Board.verify(publication.board(), id);
    roles = Set.copyOf(board.hierarchy().topDown());
    generations = new GenerationKeys(pairing, id, publication.generationKeys());
    publication.partners().stream()
        .map(state -> Partner.of(state, id))
        .forEach(partner -> partners.put(partner.id(), partner));
  }

  public OrganisationId organisation() {
    return board.organisation();
  }

  public Board board() {
    return board;
  }

  public Set<RoleId> roles() {
    return roles;
  }

  /** These roles and all their juniors. */
  public Set<RoleId> reach(Set<RoleId> held) {
    return reaches.get(Set.copyOf(held), top -> Set.copyOf(board.hierarchy().reach(top)));
  }

  public Publication publication() {
    return publication;
  }

  public Collection<Partner> partners() {
    return partners.values().stream().filter(this::isInTime).toList();
  }

  public Optional<Partner> partner(OrganisationId id) {
    return Optional.ofNullable(partners.get(id)).filter(this::isInTime);
  }

  /** The partner whose files may be read here. */
  public Partner origin(OrganisationId id) {
    return partner(id)
        .filter(Partner::receiving)
        .orElseThrow(
            () ->
                Refusal.notAllowed(
                    "This file comes from an organisation with which there is no agreement, or none"
                        + " any more."));
  }

  /** This organisation's part of a capsule. */
  public Capsule.Part ownPart(RoleStanza stanza) {
    return stanza
        .capsule()
        .part(organisation())
        .orElseThrow(
            () ->
                Refusal.notAllowed("This file is not sealed to any role of " + board.name() + "."));
  }

  public ProvenPart prove(Pairing pairing, RoleStanza stanza) {
    return generations
        .prove(pairing, stanza, ownPart(stanza))
        .orElseThrow(
            () ->
                Refusal.damaged(
                    "The file names a generation of keys that this organisation does not have."));
  }

  /** The signed h that this part's proof was checked against. */
  public Bytes generationKey(ProvenPart proven) {
    return generations.signedFor(proven);
  }

  /**
   * The key that opens the gateway's share of a file of this organisation. A new generation's
   * arrives a moment after its first board.
   */
  public ReleaseKey releaseKey(RoleStanza stanza) {
    ReleaseKey key = releaseKeys.get(ownPart(stanza).generation());
    if (key == null) {
      throw renewing();
    }
    return key;
  }

  public static Refusal renewing() {
    return Refusal.unreachable("The organisation's keys are being renewed: try again shortly.");
  }

  private boolean isInTime(Partner partner) {
    return partner.isInTime(clock.instant());
  }
}
