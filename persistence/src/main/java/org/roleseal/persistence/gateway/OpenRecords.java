package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.stanza.RoleStanza;

/** What decides an open. It is read anew for every request, in two statements. */
@ApplicationScoped
public class OpenRecords {
  /**
   * All that one request needs.
   *
   * @param holder null for a user who is not known
   */
  public record Found(GatewayEntity.Heard gateway, @Nullable Holder holder, StanzaFacts stanzas) {}

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  public Found read(String userId, String deviceId, Instant now, List<RoleStanza> stanzas) {
    return PlainSql.on(
        entities,
        connection -> {
          HolderQuery asker = HolderQuery.run(connection, userId, deviceId, now);
          return new Found(asker.gateway(), asker.holder(), StanzaFacts.read(connection, stanzas));
        });
  }

  /** Empty for a user who is not known. */
  public Optional<Holder> holder(String userId, String deviceId, Instant now) {
    return Optional.ofNullable(
        PlainSql.on(entities, connection -> HolderQuery.run(connection, userId, deviceId, now))
            .holder());
  }

  public StanzaFacts about(List<RoleStanza> stanzas) {
    return PlainSql.on(entities, connection -> StanzaFacts.read(connection, stanzas));
  }
}
