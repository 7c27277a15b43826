package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.SpacePartnerEntity;

/** Gets partners' keys through the gateway, which it does not trust. Call it outside any change. */
@ApplicationScoped
public class PartnerKeySource {
  private static final Logger LOG = Logger.getLogger(PartnerKeySource.class.getName());

  @Inject private Keyring keyring;
  @Inject private GatewayLink gateway;
  @Inject private InstantSource clock;

  /** Leaves out each partner whose keys cannot be had. */
  PartnerKeys gather(Collection<SpacePartnerEntity> roles) {
    Map<OrganisationId, Set<RoleId>> wanted =
        roles.stream()
            .collect(
                Collectors.groupingBy(
                    SpacePartnerEntity::partner,
                    Collectors.mapping(SpacePartnerEntity::role, Collectors.toSet())));
    PartnerKeys all = PartnerKeys.NONE;
    for (Map.Entry<OrganisationId, Set<RoleId>> partner : wanted.entrySet()) {
      try {
        all = all.and(keys(view(partner.getKey()), partner.getValue()));
      } catch (Refusal | DamagedException | InvalidInputException e) {
        LOG.fine(e::getMessage);
      }
    }
    return all;
  }

  Board view(OrganisationId partner) {
    SignedBoard signed = gateway.view(partner);
    return Optional.ofNullable(signed.board())
        .map(bytes -> Board.verifyView(bytes, partner, keyring.secrets().id()))
        .filter(view -> Validity.verify(signed.currency(), partner).covers(view, clock.instant()))
        .orElseThrow(
            () ->
                Refusal.unreachable(
                    "The gateway has no current board of the partner: try again later."));
  }

  /** For those of the roles that the view exposes. */
  PartnerKeys keys(Board view, Set<RoleId> roles) {
    List<Bytes> hashes =
        view.roles().stream()
            .filter(role -> role.name() != null && roles.contains(role.id()))
            .flatMap(role -> Stream.ofNullable(role.kemKey()))
            .toList();
    List<Bytes> keys =
        hashes.stream()
            .gather(Gatherers.windowFixed(KemKeysRequest.MAX_HASHES))
            .map(some -> new KemKeysRequest(view.organisation().toString(), some))
            .flatMap(request -> gateway.viewKeys(request).keys().stream())
            .toList();
    if (!hashes.stream().allMatch(new KemKeyRing(keys)::has)) {
      throw Refusal.unreachable(
          "The gateway did not give all the partner's keys: try again shortly.");
    }
    return new PartnerKeys(List.of(view), keys);
  }
}
