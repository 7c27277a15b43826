package org.roleseal.ejb.gateway.opening;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.protocol.GatewayHalf.Usable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.ejb.seam.message.Refreshed;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.RefreshRecords;

/** Finds the components that serve a reader: those written in the file, or else refreshed ones. */
@ApplicationScoped
public class ComponentSource {
  /**
   * What serves one reader.
   *
   * @param shares the named roles' shares in today's generation; empty if the file's own will do
   */
  record Found(Usable components, Map<RoleId, Bytes> shares) {}

  private static final Logger LOG = Logger.getLogger(ComponentSource.class.getName());
  private static final int CACHED_ROLES = 200_000;

  @Inject private BoardRecords boards;
  @Inject private RefreshRecords refreshes;
  @Inject private Transactions transactions;
  @Inject private AuthorityLink authority;

  private final Cache<Long, Hierarchy> pastEdges =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_ROLES)
          .weigher((Long _, Hierarchy edges) -> 1 + edges.topDown().size())
          .build();

  Found find(Opening opening) {
    return asWritten(opening)
        .or(
            () ->
                refreshes
                    .find(opening.stanza().capsuleId())
                    .flatMap(json -> usable(opening, Json.read(json.toArray(), Refreshed.class))))
        .or(() -> usable(opening, refresh(opening.stanza())))
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "The hierarchy changed while this file was being opened: try again."));
  }

  private Optional<Found> asWritten(Opening opening) {
    Capsule.Part part = opening.proven().part();
    Board today = opening.epoch().board();
    if (part.generation() != today.generation()
        || !part.components().audience().contains(opening.role())) {
      return Optional.empty();
    }
    Optional<Hierarchy> then =
        part.epoch() == today.epoch() ? Optional.of(today.hierarchy()) : edgesIn(part.epoch());
    return then.map(
        edges -> new Found(Usable.of(part.components(), edges, opening.role()), Map.of()));
  }

  private Optional<Hierarchy> edgesIn(long epoch) {
    return Optional.ofNullable(pastEdges.getIfPresent(epoch))
        .or(
            () -> {
              Optional<Hierarchy> edges = boards.edgesIn(epoch);
              edges.ifPresent(known -> pastEdges.put(epoch, known));
              return edges;
            });
  }

  private Refreshed refresh(RoleStanza stanza) {
    Refreshed refreshed = authority.refresh(stanza.body());
    try {
      transactions.run(() -> refreshes.put(stanza.capsuleId(), Bytes.of(Json.write(refreshed))));
    } catch (RuntimeException e) {
      LOG.log(Level.FINE, "Another open cached this refresh first.", e);
    }
    return refreshed;
  }

  private static Optional<Found> usable(Opening opening, Refreshed refreshed) {
    Components components = Decoder.whole(refreshed.components(), "refresh", Components::read);
    if (refreshed.generation() != opening.epoch().board().generation()
        || !components.audience().contains(opening.role())) {
      return Optional.empty();
    }
    Map<RoleId, List<RoleId>> seniors = new HashMap<>();
    refreshed
        .seniors()
        .forEach(
            (role, above) ->
                seniors.put(RoleId.parse(role), above.stream().map(RoleId::parse).toList()));
    Map<RoleId, Bytes> shares = new HashMap<>();
    if (refreshed.shares() != null) {
      refreshed.shares().forEach((role, share) -> shares.put(RoleId.parse(role), share));
    }
    return Optional.of(
        new Found(Usable.of(components, new Hierarchy(seniors), opening.role()), shares));
  }
}
