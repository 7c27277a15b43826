package org.roleseal.persistence.gateway;

import static java.util.function.Predicate.not;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;

/** The public KEM keys of this organisation's roles and of its partners', by their hashes. */
@ApplicationScoped
public class KemKeyRecords {
  private static final int HASHES_PER_STATEMENT = 1_000;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** Those of the keys with these hashes that are kept, by hash. */
  public Map<Bytes, Bytes> find(OrganisationId organisation, Collection<Bytes> hashes) {
    Map<Bytes, Bytes> found = new HashMap<>();
    for (List<String> some : inStatements(hashes)) {
      entities
          .createQuery(
              """
              select keyHash, publicKey from KemKeyEntity
              where organisationId = :organisation and keyHash in :hashes
              """,
              Object[].class)
          .setParameter("organisation", organisation.toString())
          .setParameter("hashes", Keys.bound(some))
          .getResultList()
          .forEach(row -> found.put(hash((String) row[0]), (Bytes) row[1]));
    }
    return found;
  }

  public Set<Bytes> hashesOf(OrganisationId organisation) {
    return entities
        .createQuery(
            "select keyHash from KemKeyEntity where organisationId = :organisation", String.class)
        .setParameter("organisation", organisation.toString())
        .getResultList()
        .stream()
        .map(KemKeyRecords::hash)
        .collect(Collectors.toSet());
  }

  /** Adds those of these keys, given by hash, that are not kept yet. */
  public void add(OrganisationId organisation, Map<Bytes, Bytes> keys) {
    lock();
    Set<Bytes> kept = find(organisation, keys.keySet()).keySet();
    keys.forEach(
        (hash, key) -> {
          if (!kept.contains(hash)) {
            entities.persist(new KemKeyEntity(organisation, hash, key));
          }
        });
  }

  /** Drops every other key of the organisation. */
  public void retain(OrganisationId organisation, Set<Bytes> hashes) {
    lock();
    List<Bytes> others = hashesOf(organisation).stream().filter(not(hashes::contains)).toList();
    for (List<String> some : inStatements(others)) {
      entities
          .createQuery(
              "delete from KemKeyEntity where organisationId = :organisation and keyHash in"
                  + " :hashes")
          .setParameter("organisation", organisation.toString())
          .setParameter("hashes", Keys.bound(some))
          .executeUpdate();
    }
  }

  /** Those of which any key is kept. */
  public List<OrganisationId> organisations() {
    return entities
        .createQuery("select distinct organisationId from KemKeyEntity", String.class)
        .getResultList()
        .stream()
        .map(OrganisationId::parse)
        .toList();
  }

  /** There may be no row to lock yet, so this locks the gateway's own row. */
  public void lock() {
    entities.find(GatewayEntity.class, GatewayEntity.ID, LockModeType.PESSIMISTIC_WRITE);
  }

  private static List<List<String>> inStatements(Collection<Bytes> hashes) {
    return hashes.stream()
        .map(Bytes::hex)
        .gather(Gatherers.windowFixed(HASHES_PER_STATEMENT))
        .toList();
  }

  private static Bytes hash(String hex) {
    return Bytes.of(HexFormat.of().parseHex(hex));
  }
}
