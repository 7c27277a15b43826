package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.persistence.gateway.FileEventEntity.Kind;

/**
 * The past of stored files: the terms of each header, and what has happened to it since. It is kept
 * apart from the audit trail, which may be pruned, and outlives the files.
 */
@ApplicationScoped
public class FileHistoryRecords {
  private static final String GATEWAY = "";

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Resource private TransactionSynchronizationRegistry transaction;
  @Inject private InstantSource clock;

  public void deleted(VersionEntity version) {
    add(version.fileId(), Kind.DELETED, Long.toString(version.version()));
  }

  public void handedOver(FileEntity file) {
    add(file.id(), Kind.HANDED_OVER, file.ownerId());
  }

  public void moved(FileEntity from, FileEntity to) {
    add(from.id(), Kind.MOVED_OUT, to.id());
    add(to.id(), Kind.MOVED_IN, from.id());
  }

  /** Notes that all since the gateway was last in step may be lost. */
  public void restored(@Nullable Instant inStep) {
    add(GATEWAY, Kind.RESTORED, requireNonNullElse(inStep, Instant.EPOCH).toString());
  }

  /** Oldest first. */
  public List<CapsuleEntity> capsules(String fileId) {
    return entities
        .createQuery(
            "from CapsuleEntity where fileId = :file order by storedAt", CapsuleEntity.class)
        .setParameter("file", fileId)
        .getResultList();
  }

  /** Those of a file and of its capsules, oldest first. */
  public List<FileEventEntity> events(String fileId) {
    List<FileEventEntity> ofCapsules =
        entities
            .createQuery(
                "select e from CapsuleEntity c join FileEventEntity e on e.subject = c.capsuleId"
                    + " where c.fileId = :file",
                FileEventEntity.class)
            .setParameter("file", fileId)
            .getResultList();
    return Stream.concat(about(fileId).stream(), ofCapsules.stream())
        .sorted(
            Comparator.comparing(FileEventEntity::happened).thenComparing(FileEventEntity::kind))
        .toList();
  }

  public List<FileEventEntity> restores() {
    return about(GATEWAY);
  }

  public List<ReaderOpens> opensOfFiles(List<String> fileIds, Instant from, Instant until) {
    return opens("r.fileId in :which", fileIds, from, until);
  }

  /** An erasure may have blanked the name by which a record places its file in the space. */
  public List<ReaderOpens> opensInSpace(String spaceId, Instant from, Instant until) {
    return opens(
        """
        r.fileName like concat('/', cast(:which as String), '/%')
        or r.fileId in (select c.fileId from CapsuleEntity c where c.spaceId = :which)
        """,
        spaceId, from, until);
  }

  void add(String subject, Kind kind, String detail) {
    entities.persist(new FileEventEntity(subject, now(), kind, detail));
  }

  /** One time for a whole transaction, since its changes take effect together. */
  Instant now() {
    if (transaction.getResource(FileHistoryRecords.class) instanceof Instant time) {
      return time;
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
    transaction.putResource(FileHistoryRecords.class, now);
    return now;
  }

  private List<FileEventEntity> about(String subject) {
    return entities
        .createQuery("from FileEventEntity where subject = :subject", FileEventEntity.class)
        .setParameter("subject", subject)
        .getResultList();
  }

  /** An open that names a partner is of that partner's file, whatever id it has. */
  private List<ReaderOpens> opens(String condition, Object which, Instant from, Instant until) {
    return entities
        .createQuery(
            """
            select r.actorName, r.actorId, count(r), min(r.recorded), max(r.recorded) from RecordEntity r
            where r.recorded >= :since and r.recorded < :until
              and (r.kind = :translation or (r.kind = :open and r.partnerId is null)) and (%s)
            group by r.actorName, r.actorId order by r.actorName, r.actorId
            """
                .formatted(condition),
            Object[].class)
        .setParameter("since", from)
        .setParameter("until", until)
        .setParameter("open", AuditKind.OPEN.word())
        .setParameter("translation", AuditKind.TRANSLATION.word())
        .setParameter("which", which)
        .getResultList()
        .stream()
        .map(
            row ->
                new ReaderOpens(
                    (String) row[0],
                    (String) row[1],
                    (Long) row[2],
                    (Instant) row[3],
                    (Instant) row[4]))
        .toList();
  }
}
