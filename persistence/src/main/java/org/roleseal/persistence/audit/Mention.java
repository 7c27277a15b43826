package org.roleseal.persistence.audit;

import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.api.audit.AuditKind;

/** The parts of a record in which a file's name can stand. What it lacks is empty. */
public record Mention(
    long number,
    Instant time,
    String kind,
    String fileId,
    String fileName,
    String detail,
    String partnerId) {
  private static final int PAGE = 5_000;

  /** H2 compares a row with each bound id in turn, so more are compared here. */
  private static final int FEW_IDS = 100;

  /** Their names and details are what someone typed. */
  private static final List<AuditKind> WITH_TEXT =
      List.of(AuditKind.REFUSAL, AuditKind.HOLD_PLACED, AuditKind.HOLD_LIFTED);

  /** The wanted ones of a chain's records that are about these files, or that hold typed text. */
  public static List<Mention> among(
      EntityManager entities, Set<String> fileIds, Predicate<Mention> wanted) {
    return find(entities, WITH_TEXT, fileIds, wanted);
  }

  public static List<Mention> ofKinds(
      EntityManager entities, List<AuditKind> kinds, Predicate<Mention> wanted) {
    return find(entities, kinds, Set.of(), wanted);
  }

  private static List<Mention> find(
      EntityManager entities,
      List<AuditKind> kinds,
      Set<String> fileIds,
      Predicate<Mention> wanted) {
    List<Mention> found = new ArrayList<>();
    for (long after = 0; ; ) {
      List<Mention> page = page(entities, kinds, fileIds, after);
      page.stream().filter(wanted).forEach(found::add);
      if (page.size() < PAGE) {
        return found;
      }
      after = page.getLast().number();
    }
  }

  public boolean is(AuditKind wanted) {
    return kind.equals(wanted.word());
  }

  public boolean holdsTypedText() {
    return WITH_TEXT.stream().anyMatch(this::is);
  }

  private static List<Mention> page(
      EntityManager entities, List<AuditKind> kinds, Set<String> fileIds, long after) {
    return entities
        .createQuery(
            """
            select recordNumber, recorded, kind, coalesce(fileId, ''), coalesce(fileName, ''), coalesce(detail, ''),
              coalesce(partnerId, '')
            from RecordEntity
            where recordNumber > :after and (kind in :kinds or fileId in :ids or (:many = true and fileId is not null))
            order by recordNumber
            """,
            Object[].class)
        .setParameter("after", after)
        .setParameter("kinds", kinds.stream().map(AuditKind::word).toList())
        .setParameter("ids", fileIds.size() > FEW_IDS ? Set.of() : fileIds)
        .setParameter("many", fileIds.size() > FEW_IDS)
        .setMaxResults(PAGE)
        .getResultList()
        .stream()
        .map(
            row ->
                new Mention(
                    (Long) row[0],
                    (Instant) row[1],
                    (String) row[2],
                    (String) row[3],
                    (String) row[4],
                    (String) row[5],
                    (String) row[6]))
        .toList();
  }
}
