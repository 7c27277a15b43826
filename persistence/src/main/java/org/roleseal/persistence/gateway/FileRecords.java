package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;

/** Stored files and their versions, one at a time. {@link FileIndex} lists them. */
@ApplicationScoped
public class FileRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** It may be in the bin. */
  public Optional<FileEntity> find(String id) {
    return withPolicies(List.of(id)).stream().findAny();
  }

  /** Empty for someone's own file, and for one that does not exist. */
  public Optional<String> spaceOf(String id) {
    return entities
        .createQuery(
            "select spaceId from FileEntity where id = :id and spaceId is not null", String.class)
        .setParameter("id", id)
        .getResultList()
        .stream()
        .findAny();
  }

  public Optional<FileEntity> named(String ownerId, String name) {
    return entities
        .createQuery("from FileEntity where ownerId = :owner and name = :name", FileEntity.class)
        .setParameter("owner", ownerId)
        .setParameter("name", Bytes.utf8(name))
        .getResultList()
        .stream()
        .findAny();
  }

  public Optional<VersionEntity> version(String fileId, long version) {
    return entities
        .createQuery(
            "from VersionEntity v join fetch v.policy where v.fileId = :file and v.version ="
                + " :version",
            VersionEntity.class)
        .setParameter("file", fileId)
        .setParameter("version", version)
        .getResultList()
        .stream()
        .findAny();
  }

  /** Oldest first. */
  public List<VersionEntity> versions(String fileId) {
    return entities
        .createQuery(
            "from VersionEntity v join fetch v.policy where v.fileId = :file order by v.version",
            VersionEntity.class)
        .setParameter("file", fileId)
        .getResultList();
  }

  /** The latest versions of those of these files that are this owner's. */
  public List<VersionEntity> latestVersions(String ownerId, List<String> ids) {
    return entities
        .createQuery(
            """
            select v from VersionEntity v join fetch v.policy
              join FileEntity f on f.id = v.fileId and f.version = v.version
            where v.fileId in :ids and f.ownerId = :owner and f.keptUntil is null
            """,
            VersionEntity.class)
        .setParameter("ids", Keys.bound(ids))
        .setParameter("owner", ownerId)
        .getResultList();
  }

  /** The same version in another object, which has yet to be sealed. */
  public VersionEntity moveTo(String objectId, VersionEntity old) {
    entities.remove(old);
    // Otherwise the insert would come first, and clash.
    entities.flush();
    VersionEntity moved = old.movedTo(objectId);
    entities.persist(moved);
    return moved;
  }

  public Optional<VersionEntity> versionStoredAs(String objectId) {
    return Optional.ofNullable(entities.find(VersionEntity.class, objectId));
  }

  /** The version that a capsule was made for, unless its file was purged. */
  public Optional<VersionEntity> versionOf(Bytes capsuleId) {
    return entities
        .createQuery(
            """
            select v from VersionEntity v
              join CapsuleEntity c on c.fileId = v.fileId and c.version = v.version
            where c.capsuleId = :capsule
            """,
            VersionEntity.class)
        .setParameter("capsule", capsuleId.hex())
        .getResultList()
        .stream()
        .findAny();
  }

  /** What its file was called when this capsule was stored. */
  public String nameBoundTo(Bytes capsuleId) {
    return entities
        .createQuery("select fileName from CapsuleEntity where capsuleId = :capsule", String.class)
        .setParameter("capsule", capsuleId.hex())
        .getSingleResult();
  }

  public void save(FileEntity file, VersionEntity latest) {
    entities.persist(file);
    entities.persist(latest);
  }

  /** Gives all of a file's versions to a new file, which takes its place. */
  public void replace(FileEntity former, FileEntity next, List<VersionEntity> versions) {
    next.succeed(former, versions);
    entities.persist(next);
    entities.remove(former);
  }

  /** Its versions must have been removed. */
  public void remove(FileEntity file) {
    entities.remove(file);
  }

  public void remove(VersionEntity version) {
    entities.remove(version);
  }

  public List<FileEntity> withPolicies(List<String> ids) {
    return entities
        .createQuery(
            "from FileEntity f join fetch f.policy where f.id in :ids"
                + " order by f.name, f.binnedName, f.id",
            FileEntity.class)
        .setParameter("ids", Keys.bound(ids))
        .getResultList();
  }

  /** Returns how many of them this recaller had not recalled before. */
  public int recallVersions(FileEntity file, Recaller who) {
    List<VersionEntity> versions = versions(file.id());
    List<VersionEntity> rest = versions.stream().filter(one -> !one.isRecalledBy(who)).toList();
    if (who == Recaller.OWNER && !rest.isEmpty()) {
      // A share undoes this recall, and must not undo an earlier one with it.
      versions.stream().filter(one -> one.isRecalledBy(who)).forEach(VersionEntity::withdraw);
    }
    rest.forEach(one -> one.recall(who));
    file.follow(versions.getLast());
    return rest.size();
  }

  /** Lifts an administrator's recall. */
  public void unrecallVersions(FileEntity file) {
    List<VersionEntity> versions = versions(file.id());
    versions.forEach(one -> one.lift(Recaller.ADMINISTRATOR));
    file.follow(versions.getLast());
  }
}
