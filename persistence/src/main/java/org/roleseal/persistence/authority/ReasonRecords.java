package org.roleseal.persistence.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.function.Predicate;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.persistence.audit.Mention;

/** What people have typed with a request or an emergency, and with the decision on one. */
@ApplicationScoped
public class ReasonRecords {
  private static final List<String> ENTITIES = List.of("RequestEntity", "EmergencyEntity");
  private static final List<String> TEXTS = List.of("reason", "note");
  private static final List<AuditKind> KINDS =
      List.of(
          AuditKind.REQUESTED,
          AuditKind.REQUEST_APPROVED,
          AuditKind.REQUEST_DENIED,
          AuditKind.EMERGENCY_TAKEN,
          AuditKind.EMERGENCY_REVIEWED);

  @PersistenceContext(unitName = "authority")
  private EntityManager entities;

  /** The requests and emergencies whose reason or note is wanted. */
  public List<String> idsWith(Predicate<String> wanted) {
    return ENTITIES.stream()
        .flatMap(
            entity ->
                entities
                    .createQuery(
                        "select id, reason, coalesce(note, '') from " + entity, Object[].class)
                    .getResultList()
                    .stream())
        .filter(row -> wanted.test((String) row[1]) || wanted.test((String) row[2]))
        .map(row -> (String) row[0])
        .toList();
  }

  /** The wanted ones of the audit records that repeat such texts. */
  public List<Mention> inTheTrail(Predicate<Mention> wanted) {
    return Mention.ofKinds(entities, KINDS, wanted);
  }

  /** Both the reason and the note of this request or emergency. */
  public void erase(String id) {
    for (String entity : ENTITIES) {
      for (String text : TEXTS) {
        entities
            .createQuery(
                "update %s set %s = :mark where id = :id and %s is not null"
                    .formatted(entity, text, text))
            .setParameter("mark", RecordNames.ERASED)
            .setParameter("id", id)
            .executeUpdate();
      }
    }
  }
}
