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
  /** Whose keys they are. The own ones can arrive before the gateway knows its organisation. */
  public record Owner(String id) {
    public static final Owner HOME = new Owner("home");

    public static Owner partner(OrganisationId id) {
      return new Owner(id.toString());
    }
  }

  private static final int HASHES_PER_STATEMENT = 1_000;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** Those of the keys with these hashes that are kept, by hash. */
  public Map<Bytes, Bytes> find(Owner owner, Collection<Bytes> hashes) {
    Map<Bytes, Bytes> found = new HashMap<>();
    for (List<String> some : inStatements(hashes)) {
      entities
          .createQuery(
              """
              select keyHash, publicKey from KemKeyEntity
              where ownerId = :owner and keyHash in :hashes
              """,
              Object[].class)
          .setParameter("owner", owner.id())
          .setParameter("hashes", Keys.bound(some))
          .getResultList()
          .forEach(row -> found.put(hash((String) row[0]), (Bytes) row[1]));
    }
    return found;
  }

  public Set<Bytes> hashesOf(Owner owner) {
    return entities
        .createQuery("select keyHash from KemKeyEntity where ownerId = :owner", String.class)
        .setParameter("owner", owner.id())
        .getResultList()
        .stream()
        .map(KemKeyRecords::hash)
        .collect(Collectors.toSet());
  }

  /** Adds those of these keys, given by hash, that are not kept yet. */
  public void add(Owner owner, Map<Bytes, Bytes> keys) {
    lock();
    Set<Bytes> kept = find(owner, keys.keySet()).keySet();
    keys.forEach(
        (hash, key) -> {
          if (!kept.contains(hash)) {
            entities.persist(new KemKeyEntity(owner, hash, key));
          }
        });
  }

  /** Drops every other key of the owner. */
  public void retain(Owner owner, Set<Bytes> hashes) {
    lock();
    List<Bytes> others = hashesOf(owner).stream().filter(not(hashes::contains)).toList();
    for (List<String> some : inStatements(others)) {
      entities
          .createQuery(
              "delete from KemKeyEntity where ownerId = :owner and keyHash in" + " :hashes")
          .setParameter("owner", owner.id())
          .setParameter("hashes", Keys.bound(some))
          .executeUpdate();
    }
  }

  /** The partners of which any key is kept. */
  public List<OrganisationId> partners() {
    return entities
        .createQuery(
            "select distinct ownerId from KemKeyEntity where ownerId <> :home", String.class)
        .setParameter("home", Owner.HOME.id())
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
