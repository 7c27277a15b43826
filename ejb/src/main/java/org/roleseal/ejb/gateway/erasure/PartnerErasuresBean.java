package org.roleseal.ejb.gateway.erasure;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.audit.Mention;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.CapsuleNames;
import org.roleseal.persistence.gateway.ErasureEntity;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.TraceRecords;

/** Takes the names of a partner's erased files out, also after the agreement has ended. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PartnerErasuresBean {
  @Inject private ErasureRecords records;
  @Inject private CapsuleNames names;
  @Inject private TraceRecords traces;
  @Inject private BoardRecords boards;
  @Inject private Mentions mentions;
  @Inject private Aftermath aftermath;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** It returns only once the names are out of the tables. */
  public KnownErasures take(OrganisationId origin, ErasureNotice notice) {
    if (notice.erasure() != null) {
      Erasure theirs = ofTheirFiles(notice.erasure());
      List<Mention> named = theirs.items().isEmpty() ? List.of() : mentions.of(theirs, origin);
      List<Erasure.ErasedItem> items = new ArrayList<>(theirs.items());
      if (!named.isEmpty()) {
        items.addAll(
            mentions.typed(
                new TypedNames(named.stream().map(Mention::fileName).toList(), List.of())));
      }
      String key = transactions.call(() -> keep(origin, theirs.with(items)));
      if (named.isEmpty() && !traces.forgetPartners(theirs.fileIds())) {
        records.mark(key, ErasureRecords.Step.FINISHED);
      } else {
        aftermath.atOnce(key);
      }
    }
    return new KnownErasures(records.countFrom(origin));
  }

  /** A partner's word must never reach the records of a file that is or was stored here. */
  private Erasure ofTheirFiles(Erasure told) {
    Erasure erasure = told.checked().forPartners();
    Traces.checkCount(erasure.items().size());
    return erasure.with(erasure.items().stream().filter(item -> !names.isOwn(item.id())).toList());
  }

  private String keep(OrganisationId origin, Erasure erasure) {
    // There may be no row to lock yet.
    boards.lock();
    List<Erasure> parts =
        Stream.concat(
                records.find(origin, erasure.id()).map(ErasureEntity::erasure).stream(),
                Stream.of(erasure))
            .toList();
    ErasureEntity row = records.findOrAdd(origin, erasure.id());
    row.become(
        Erasure.joined(parts).checked(),
        null,
        List.of(),
        clock.instant().plus(Aftermath.AGAIN_AFTER));
    return row.key();
  }
}
