package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.space.Position;

/** What the gateway keeps of files beyond their versions: their headers, names and former ids. */
@ApplicationScoped
public class TraceRecords {
  /** One header that a file has had. Its name is empty once it is erased. */
  public record StoredHeader(
      String capsuleId, String fileId, String name, String ownerId, long version) {}

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /**
   * The ids of the own files that have or had this name or, for a folder, one below it.
   *
   * @param ownerId null for anyone's
   */
  public List<String> named(String name, boolean folder, @Nullable String ownerId, int most) {
    return entities
        .createQuery(
            """
            select distinct c.fileId from CapsuleEntity c left join FileEntity f on f.id = c.fileId
            where c.fileName >= :from and c.fileName <= :to and c.fileName <> :beyond and c.fileName <> c.fileId
              and (:anyone = true or coalesce(f.ownerId, c.ownerId) = :owner)
            """,
            String.class)
        .setParameter("from", folder ? name + "/" : name)
        .setParameter("to", folder ? name + "0" : name)
        .setParameter("beyond", name + "0")
        .setParameter("anyone", ownerId == null)
        .setParameter("owner", requireNonNullElse(ownerId, ""))
        .setMaxResults(most)
        .getResultList();
  }

  /** Empty unless the file is stored. */
  public Optional<String> ownerOf(String fileId) {
    return entities
        .createQuery("select ownerId from FileEntity where id = :id", String.class)
        .setParameter("id", fileId)
        .getResultList()
        .stream()
        .findAny();
  }

  public List<StoredHeader> headersOf(Collection<String> fileIds) {
    return rows(
            "select capsuleId, fileId, fileName, ownerId, version from CapsuleEntity where fileId"
                + " in :ids",
            fileIds)
        .stream()
        .map(
            row ->
                new StoredHeader(
                    (String) row[0],
                    (String) row[1],
                    (String) row[2],
                    (String) row[3],
                    (Long) row[4]))
        .toList();
  }

  public Map<String, Long> versionCounts(Collection<String> fileIds) {
    return rows(
            "select fileId, count(*) from VersionEntity where fileId in :ids group by fileId",
            fileIds)
        .stream()
        .collect(Collectors.toMap(row -> (String) row[0], row -> (Long) row[1]));
  }

  /** Maps each of these files that came from another place to the id that it had there. */
  public Map<String, String> predecessors(Collection<String> fileIds) {
    return moves(FileEventEntity.Kind.MOVED_IN, fileIds);
  }

  public Map<String, String> successors(Collection<String> fileIds) {
    return moves(FileEventEntity.Kind.MOVED_OUT, fileIds);
  }

  /** In any space and any state. */
  public List<EntryEntity> entries(Collection<String> ids) {
    return Keys.inBatches(
        ids,
        some ->
            entities
                .createQuery("from EntryEntity where id in :ids", EntryEntity.class)
                .setParameter("ids", some)
                .getResultList());
  }

  /** Some of the entries directly in a folder, in any state but erased. */
  public List<EntryEntity> allChildren(String folderId, int most) {
    return entities
        .createQuery(
            "from EntryEntity where parentId = :parent and revision < :erased", EntryEntity.class)
        .setParameter("parent", folderId)
        .setParameter("erased", Position.ERASED)
        .setMaxResults(most)
        .getResultList();
  }

  public List<UploadEntity> uploads() {
    return entities.createQuery("from UploadEntity", UploadEntity.class).getResultList();
  }

  /** Forgets the names of a file that is gone, and the headers that wait for it. */
  public void forget(String fileId) {
    update(
        "update CapsuleEntity set fileName = '' where fileId = :id and fileName <> fileId", fileId);
    update("delete from ReplacementEntity where fileId = :id", fileId);
  }

  /**
   * Puts a file's name in place of its former ones. A version that a rename passed over keeps its
   * name, without which it would not open.
   */
  public void forgetFormerNames(FileEntity file) {
    entities
        .createQuery(
            """
            update CapsuleEntity c set c.fileName = :name
            where c.fileId = :id and (
              c.version in (select d.version from CapsuleEntity d where d.fileId = :id and d.fileName = :name)
              or c.version not in (select v.version from VersionEntity v where v.fileId = :id))
            """)
        .setParameter("id", file.id())
        .setParameter("name", file.name())
        .executeUpdate();
  }

  /**
   * Forgets what partners have called these files, and returns whether they had. That harms no
   * other partner's file, as its origin is asked again.
   */
  @Transactional
  public boolean forgetPartners(Collection<String> fileIds) {
    return Keys.inBatches(
            fileIds,
            some ->
                List.of(
                    entities
                        .createQuery("delete from PartnerCapsuleEntity where fileId in :ids")
                        .setParameter("ids", some)
                        .executeUpdate()))
        .stream()
        .anyMatch(rows -> rows > 0);
  }

  private Map<String, String> moves(FileEventEntity.Kind kind, Collection<String> fileIds) {
    return Keys.inBatches(
            fileIds,
            some ->
                entities
                    .createQuery(
                        "from FileEventEntity where subject in :ids and kind = :kind",
                        FileEventEntity.class)
                    .setParameter("ids", some)
                    .setParameter("kind", kind)
                    .getResultList())
        .stream()
        .collect(
            Collectors.toMap(
                FileEventEntity::subject, FileEventEntity::detail, (first, _) -> first));
  }

  private void update(String statement, String id) {
    entities.createQuery(statement).setParameter("id", id).executeUpdate();
  }

  private List<Object[]> rows(String query, Collection<String> ids) {
    return Keys.inBatches(
        ids,
        some ->
            entities.createQuery(query, Object[].class).setParameter("ids", some).getResultList());
  }
}
