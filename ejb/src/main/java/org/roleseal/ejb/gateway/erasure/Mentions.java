package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.audit.Blanking;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.audit.Mention;
import org.roleseal.persistence.gateway.ErasureEntity;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.GatewayChain;

/** Finds the records that have an erased name, and has them blanked. */
@ApplicationScoped
public class Mentions {
  @Inject private ErasureRecords records;
  @Inject private GatewayChain chain;
  @Inject private Blanking blanking;
  @Inject private PartnerViews views;

  /** The records that have one of these names as text, as items of an erasure. */
  List<Erasure.ErasedItem> typed(TypedNames names) {
    return records.mentions(Set.of(), names::areIn).stream()
        .map(record -> Erasure.ErasedItem.record(Side.GATEWAY, record.number()))
        .toList();
  }

  /**
   * The records that still have a name of an erasure's files.
   *
   * @param origin null for an erasure made here. A partner's reaches only the records that name it
   */
  List<Mention> of(Erasure erasure, @Nullable OrganisationId origin) {
    Set<String> ids = Set.copyOf(erasure.fileIds());
    Set<String> staying = erasure.ids(Erasure.ItemKind.FORMER_NAMES);
    Predicate<Mention> ofItsFiles =
        record ->
            ids.contains(record.fileId())
                && hasText(record)
                && !(staying.contains(record.fileId()) && record.time().isAfter(erasure.time()))
                && (origin == null || record.partnerId().equals(origin.toString()));
    Predicate<Mention> listed = TypedNames.listedIn(erasure, Erasure.ItemKind.GATEWAY_RECORDS);
    return records.mentions(ids, ofItsFiles.or(listed.and(Mention::holdsTypedText)));
  }

  /** An erasure made here is on the record even if it has nothing to blank. */
  void blank(ErasureEntity row) {
    Erasure erasure = row.erasure();
    OrganisationId origin = row.origin();
    List<Long> numbers = of(erasure, origin).stream().map(Mention::number).toList();
    if (!numbers.isEmpty() || (origin == null && !row.recorded())) {
      blanking.blank(chain, event(erasure, origin), numbers);
    }
    records.mark(row.key(), ErasureRecords.Step.RECORDED);
  }

  private Event event(Erasure erasure, @Nullable OrganisationId origin) {
    Event event = new Event(AuditKind.ERASURE).concerning(erasure.id());
    if (origin == null) {
      return event.by(erasure.by()).detail(erasure.reason());
    }
    String name = views.lastName(origin).orElse(origin.toString());
    return event
        .by(new Named(origin.toString(), name))
        .partner(origin, name)
        .detail("its files were erased there");
  }

  /** Of a file in a space, only a hold's reason can have a name. */
  private static boolean hasText(Mention record) {
    return record.is(AuditKind.HOLD_PLACED)
        ? !record.detail().equals(RecordNames.ERASED)
        : !List.of("", RecordNames.ERASED).contains(record.fileName())
            && SpaceMention.parse(record.fileName()).isEmpty();
  }
}
