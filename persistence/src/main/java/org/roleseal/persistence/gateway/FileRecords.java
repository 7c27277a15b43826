package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.roleseal.api.wire.files.Fetch;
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

  /** Those of the owner's files that have one of these names. */
  public List<FileEntity> named(String ownerId, List<String> names) {
    // The function keeps H2 off the owner's index, by which it would read all of their files.
    return entities
        .createQuery(
            "from FileEntity f join fetch f.policy"
                + " where f.name in :names and concat(f.ownerId, '') = :owner",
            FileEntity.class)
        .setParameter("names", Keys.bound(names.stream().map(Bytes::utf8).toList()))
        .setParameter("owner", ownerId)
        .getResultList();
  }

  /** Those of these versions that exist. */
  public Map<Fetch.VersionId, VersionEntity> versionsAmong(List<Fetch.VersionId> wanted) {
    Set<Fetch.VersionId> exactly = Set.copyOf(wanted);
    List<String> objects =
        entities
            .createQuery(
                "select fileId, version, objectId from VersionEntity"
                    + " where fileId in :files and version in :numbers",
                Object[].class)
            .setParameter("files", distinct(wanted, Fetch.VersionId::fileId))
            .setParameter("numbers", distinct(wanted, Fetch.VersionId::version))
            .getResultList()
            .stream()
            .filter(row -> exactly.contains(new Fetch.VersionId((String) row[0], (Long) row[1])))
            .map(row -> (String) row[2])
            .toList();
    return versionsStoredAs(objects).stream()
        .collect(
            Collectors.toMap(one -> new Fetch.VersionId(one.fileId(), one.version()), one -> one));
  }

  private static <T> Object distinct(List<T> items, Function<T, ?> key) {
    return Keys.bound(items.stream().map(key).distinct().toList());
  }

  /** In the order of their numbers. */
  public List<VersionEntity> versionsStoredAs(List<String> objectIds) {
    return objectIds.isEmpty()
        ? List.of()
        : entities
            .createQuery(
                "from VersionEntity v join fetch v.policy where v.objectId in :ids order by"
                    + " v.version",
                VersionEntity.class)
            .setParameter("ids", Keys.bound(objectIds))
            .getResultList();
  }

  /** The objects of a file's versions, oldest first. */
  public List<String> objectsOf(String fileId) {
    return entities
        .createQuery(
            "select objectId from VersionEntity where fileId = :file order by version",
            String.class)
        .setParameter("file", fileId)
        .getResultList();
  }

  public long sealedLengthOf(String fileId) {
    return entities
        .createQuery(
            "select coalesce(sum(sealedLength), 0) from VersionEntity where fileId = :file",
            Long.class)
        .setParameter("file", fileId)
        .getSingleResult();
  }

  /** Writes what this transaction has changed, and frees the memory of all that it has loaded. */
  public void letGo() {
    entities.flush();
    entities.clear();
  }

  /** The file again after {@link #letGo}, so that a change to it is stored. */
  public FileEntity reloaded(FileEntity file) {
    return entities.find(FileEntity.class, file.id());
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

  /** All of one kind come together, so that they go to the database in one batch. */
  public void save(Collection<FileEntity> changed, List<VersionEntity> latest) {
    changed.forEach(entities::persist);
    latest.forEach(entities::persist);
  }

  /** Adds a file that is to take another's place, once it has been passed all its versions. */
  public void addSuccessor(FileEntity former, FileEntity next) {
    next.succeed(former, List.of());
    entities.persist(next);
  }

  public void pass(VersionEntity version, FileEntity successor) {
    version.passTo(successor.id());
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
