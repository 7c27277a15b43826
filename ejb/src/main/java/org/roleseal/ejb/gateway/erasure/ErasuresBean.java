package org.roleseal.ejb.gateway.erasure;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.ErasureRequest;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.api.wire.erasure.Reason;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.files.Uploads;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.PreparedErasure;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.TraceRecords;
import org.roleseal.persistence.gateway.UploadEntity;

/** Previews and makes erasures, and gives their receipts. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ErasuresBean {
  private static final Logger LOG = Logger.getLogger(ErasuresBean.class.getName());

  @Inject private Callers callers;
  @Inject private Readers readers;
  @Inject private Choosing choosing;
  @Inject private Previews previews;
  @Inject private Erasing erasing;
  @Inject private Mentions mentions;
  @Inject private Aftermath aftermath;
  @Inject private ErasureNotices notices;
  @Inject private ErasureRecords records;
  @Inject private TraceRecords traces;
  @Inject private Uploads uploads;
  @Inject private AuthorityLink authority;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  public ErasurePreview preview(ErasureSelection selection) {
    Caller caller = caller();
    return guarded(
        () -> transactions.call(() -> previews.of(caller, choosing.of(caller, selection))));
  }

  /** It erases all that was previewed, or nothing. */
  public ErasureInfo erase(ErasureRequest request) {
    Caller caller = caller();
    String id = guarded(() -> erase(caller, request));
    aftermath.atOnce(id);
    aftermath.copy();
    notices.tell(_ -> true);
    return info(caller, id);
  }

  /** All for administrators and auditors, and for anyone else those that they made. */
  public Page<ErasureInfo> list(@Nullable String after) {
    String last = Paging.key(after, 1).getFirst();
    return Paging.page(
        records.from(last + "0", onlyOf(caller()), Paging.FETCH),
        one -> List.of(one.id()),
        one -> one);
  }

  /** It is signed anew each time, so that it shows how far the erasure has come. */
  public ErasureReceipt receipt(String id) {
    return authority.signReceipt(info(caller(), Ids.parse(id, "an erasure")));
  }

  private String erase(Caller caller, ErasureRequest request) {
    String reason = Reason.check(request.reason());
    Choice seen = transactions.call(() -> confirmed(caller, request));
    Set<String> names = seen.erasedNames();
    Reason.checkFreeOf(reason, Stream.concat(names.stream(), seen.folderNames.stream()).toList());

    var bare = new Erasure(Ids.random(), Instant.EPOCH, caller.named(), reason, seen.items());
    PreparedErasure prepared =
        authority.prepareErasure(
            new AuthorityCall.PrepareErasure(
                bare.entries(),
                request.warrant(),
                List.copyOf(names),
                List.copyOf(seen.folderNames)));
    List<Erasure.ErasedItem> items = new ArrayList<>(bare.items());
    items.addAll(mentions.typed(new TypedNames(names, seen.folderNames)));
    prepared
        .records()
        .forEach(number -> items.add(Erasure.ErasedItem.record(Side.AUTHORITY, number)));
    Optional.ofNullable(request.warrant()).map(Warrant::reasons).ifPresent(items::addAll);
    if (items.size() > Erasure.MAX_ITEMS) {
      throw Refusal.tooLarge(
          "One erasure takes at most "
              + Erasure.MAX_ITEMS
              + " headers: erase fewer files at once.");
    }

    abortUploads(seen, names);
    transactions.run(() -> commit(caller, request, seen, bare.with(items), prepared));
    return bare.id();
  }

  private void commit(
      Caller caller,
      ErasureRequest request,
      Choice seen,
      Erasure planned,
      PreparedErasure prepared) {
    erasing.lock(seen.userIds(), seen.spaceIds());
    confirmed(caller, request);
    Instant now = clock.instant();
    Erasure erasure = planned.at(now.truncatedTo(ChronoUnit.MICROS));
    List<String> objects = erasing.apply(erasure, prepared.lastRevisions());
    Bytes warrant = Optional.ofNullable(request.warrant()).map(Warrant::signed).orElse(null);
    records
        .findOrAdd(null, erasure.id())
        .become(erasure, warrant, objects, now.plus(Aftermath.AGAIN_AFTER));
    trail.record(Erasing.events(erasure));
  }

  private Choice confirmed(Caller caller, ErasureRequest request) {
    Choice choice = choosing.of(caller, request.selection());
    List<String> obstacles = previews.obstacles(caller, choice);
    if (!obstacles.isEmpty()) {
      throw Refusal.notAllowed(String.join(" ", obstacles));
    } else if (!choice.digest().equals(request.confirmed())) {
      throw Refusal.conflict(
          "These files have changed since the preview, so nothing was erased: preview it again.");
    }
    return choice;
  }

  /** An unfinished upload has the name too, and would bring the file back. */
  private void abortUploads(Choice choice, Set<String> names) {
    Set<String> owners = choice.userIds();
    for (UploadEntity upload : traces.uploads()) {
      boolean reached =
          upload.spaceId() != null
              ? choice.whole.containsKey(upload.name())
              : owners.contains(upload.ownerId())
                  && (names.contains(upload.name()) || choice.isNamed(upload.name()));
      try {
        if (reached) {
          uploads.abort(upload.ownerId(), upload.id());
        }
      } catch (Refusal endedMeanwhile) {
        LOG.fine(endedMeanwhile::getMessage);
      }
    }
  }

  /** Only a denial is recorded, since the other refusals may quote a name. */
  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal e) {
      throw e.fault() == Fault.NOT_ALLOWED
          ? trail.refuse(List.of(new Event(AuditKind.ERASURE)), e)
          : e;
    }
  }

  private ErasureInfo info(Caller caller, String id) {
    return records.from(id, onlyOf(caller), 1).stream()
        .filter(one -> one.id().equals(id))
        .findAny()
        .orElseThrow(() -> Refusal.notFound("There is no such erasure: list the erasures."));
  }

  private static @Nullable String onlyOf(Caller caller) {
    return caller.seesAll() ? null : caller.id();
  }

  private Caller caller() {
    Caller caller = callers.current();
    readers.checkNotRevoked(caller.id());
    return caller;
  }
}
