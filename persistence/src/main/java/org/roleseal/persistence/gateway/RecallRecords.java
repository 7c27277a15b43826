package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;

/** The recalls of stored and detached files. They are never read from a cache. */
@ApplicationScoped
public class RecallRecords {
  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  @Inject private FileHistoryRecords history;
  @Inject private InstantSource clock;

  public boolean isRecalledBy(Bytes capsuleId, Recaller who) {
    return find(capsuleId.hex()).filter(recall -> recall.isBy(who)).isPresent();
  }

  /** Those of these capsules that are recalled. */
  public List<Bytes> recalledAmong(List<Bytes> capsuleIds) {
    return entities
        .createQuery("select capsuleId from RecallEntity where capsuleId in :ids", String.class)
        .setParameter("ids", Keys.ofCapsules(capsuleIds))
        .getResultList()
        .stream()
        .map(Keys::capsule)
        .toList();
  }

  public void recall(Bytes capsuleId, Recaller who) {
    add(find(capsuleId.hex()).orElseGet(() -> create(capsuleId.hex())), who);
  }

  /** Recalls every header that the file ever had, and returns how many still opened. */
  public int recallAllOf(String fileId, Recaller who) {
    recallsOf(fileId).forEach(recall -> add(recall, who));
    List<String> open =
        entities
            .createQuery(
                """
                select c.capsuleId from CapsuleEntity c where c.fileId = :file
                  and not exists (select 1 from RecallEntity r where r.capsuleId = c.capsuleId)
                """,
                String.class)
            .setParameter("file", fileId)
            .getResultList();
    open.forEach(id -> add(create(id), who));
    return open.size();
  }

  /** Recalls, as its owner, every header that this version ever had. */
  public void withdraw(VersionEntity version) {
    entities
        .createQuery(
            "select capsuleId from CapsuleEntity where fileId = :file and version = :version",
            String.class)
        .setParameter("file", version.fileId())
        .setParameter("version", version.version())
        .getResultList()
        .forEach(id -> recall(Keys.capsule(id), Recaller.OWNER));
  }

  /** Lifts an administrator's recall, and returns how many headers it had bound. */
  public int lift(Bytes capsuleId) {
    return lift(find(capsuleId.hex()).stream().toList());
  }

  /** As {@link #lift(Bytes)}, for every header that the file ever had. */
  public int liftAllOf(String fileId) {
    return lift(recallsOf(fileId));
  }

  private void add(RecallEntity recall, Recaller who) {
    if (!recall.isBy(who)) {
      recall.add(who);
      history.add(
          recall.capsuleId(),
          who == Recaller.OWNER ? FileEventEntity.Kind.RECALLED : FileEventEntity.Kind.BARRED,
          "");
    }
  }

  private int lift(List<RecallEntity> recalls) {
    List<RecallEntity> bound =
        recalls.stream().filter(recall -> recall.isBy(Recaller.ADMINISTRATOR)).toList();
    bound.forEach(RecallEntity::liftAdministrators);
    bound.forEach(recall -> history.add(recall.capsuleId(), FileEventEntity.Kind.LIFTED, ""));
    bound.stream().filter(recall -> !recall.isBy(Recaller.OWNER)).forEach(entities::remove);
    return bound.size();
  }

  private List<RecallEntity> recallsOf(String fileId) {
    return entities
        .createQuery(
            """
            select r from RecallEntity r join CapsuleEntity c on c.capsuleId = r.capsuleId
            where c.fileId = :file
            """,
            RecallEntity.class)
        .setParameter("file", fileId)
        .getResultList();
  }

  private Optional<RecallEntity> find(String capsuleId) {
    return Optional.ofNullable(entities.find(RecallEntity.class, capsuleId));
  }

  private RecallEntity create(String capsuleId) {
    var recall = new RecallEntity(capsuleId, clock.instant());
    entities.persist(recall);
    return recall;
  }
}
