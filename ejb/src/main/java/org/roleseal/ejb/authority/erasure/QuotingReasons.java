package org.roleseal.ejb.authority.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Erasure.ErasedItem;
import org.roleseal.api.wire.erasure.Erasure.ItemKind;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.persistence.audit.Mention;
import org.roleseal.persistence.authority.ReasonRecords;

/** The reasons and notes of requests and emergencies that quote an erased name. */
@ApplicationScoped
public class QuotingReasons {
  @Inject private ReasonRecords records;

  /** They go by ids from here on, so that the erasure can be kept and applied again. */
  List<ErasedItem> find(List<String> paths) {
    if (paths.isEmpty()) {
      return List.of();
    }
    var names = new QuotedNames(paths);
    return Stream.concat(
            records.idsWith(names::areIn).stream()
                .map(id -> new ErasedItem(ItemKind.REASONS, id, null)),
            records.inTheTrail(one -> names.areIn(one.detail())).stream()
                .map(
                    one ->
                        new ErasedItem(ItemKind.REASON_RECORDS, Long.toString(one.number()), null)))
        .toList();
  }

  /** Takes them out of their rows, and returns the audit records that are to be blanked. */
  List<Mention> erase(Erasure erasure) {
    erasure.ids(ItemKind.REASONS).forEach(records::erase);
    return erasure.reasons().isEmpty()
        ? List.of()
        : records.inTheTrail(TypedNames.listedIn(erasure, ItemKind.REASON_RECORDS));
  }
}
