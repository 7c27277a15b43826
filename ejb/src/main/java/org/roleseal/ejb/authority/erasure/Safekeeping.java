package org.roleseal.ejb.authority.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.audit.Blanking;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.Order;
import org.roleseal.ejb.authority.Outbox;
import org.roleseal.ejb.seam.message.KeptSafeguards;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.audit.Mention;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.SafeguardCopies;
import org.roleseal.persistence.authority.SafeguardEntity;
import org.roleseal.persistence.order.OrderEntity;

/**
 * Keeps a copy of each erasure and hold, here and in the log, and gives them back to a gateway that
 * was put back. The operator's {@code reapply} brings back what both sides have lost.
 */
@ApplicationScoped
public class Safekeeping implements Order {
  private static final Logger LOG = Logger.getLogger(Safekeeping.class.getName());
  private static final int HOLDS_PER_UPDATE = 500;

  @Inject private SafeguardCopies copies;
  @Inject private AuthorityChain chain;
  @Inject private Blanking blanking;
  @Inject private LastRevisions revisions;
  @Inject private QuotingReasons reasons;
  @Inject private Keyring keyring;
  @Inject private Outbox outbox;

  @Override
  public String kind() {
    return OrderEntity.SAFEGUARDS;
  }

  @Override
  public String carryOut(Change change, String json) {
    Safeguards added = keep(Json.read(json.getBytes(UTF_8), Safeguards.class));
    post(
        change,
        added.holds().stream().map(Hold::id).toList(),
        added.erasures().stream().map(Erasure::id).toList());
    return "The erasures and holds are applied again.";
  }

  /** Comes before the board of a whole state, so that the gateway has them before it opens. */
  public void postAll(Change change) {
    post(change, copies.ids(/* erasures= */ false), copies.ids(/* erasures= */ true));
  }

  /**
   * Keeps the gateway's copies. An empty update counts each time, so that either side is seen to be
   * out of step if it is put back to before it.
   */
  void take(Change change, Safeguards given) {
    if (!keep(given).equals(Safeguards.NONE)) {
      outbox.post(
          change, Update.ofSafeguards(new KeptSafeguards(Safeguards.NONE, null, List.of())));
    }
  }

  /** Returns those that were new. */
  private Safeguards keep(Safeguards given) {
    chain.lock();
    Safeguards added = given.missingFrom(this::find);
    added.holds().forEach(hold -> copies.put(hold.id(), Safeguards.of(hold)));
    for (Erasure erasure : added.erasures()) {
      copies.put(
          erasure.checked().id(),
          Safeguards.joined(
              Stream.concat(find(erasure.id()).stream(), Stream.of(Safeguards.of(erasure)))
                  .toList()));
      blank(erasure);
    }
    added
        .logLines(keyring.secrets().signingKey())
        .forEach(line -> LOG.info(() -> "For 'server reapply' after a restore: " + line));
    return added;
  }

  /** Without a warrant the numbers are the gateway's word, and reach only refusals with a name. */
  private void blank(Erasure erasure) {
    List<Mention> records =
        erasure.ids(Erasure.ItemKind.AUTHORITY_RECORDS).isEmpty()
            ? List.of()
            : copies.mentions(
                TypedNames.listedIn(erasure, Erasure.ItemKind.AUTHORITY_RECORDS)
                    .and(TypedNames::mayBeIn));
    blanking.blank(
        chain,
        new Event(AuditKind.ERASURE)
            .by(erasure.by())
            .concerning(erasure.id())
            .detail(erasure.reason()),
        Stream.concat(records.stream(), reasons.erase(erasure).stream())
            .map(Mention::number)
            .toList());
  }

  private void post(Change change, List<String> holdIds, List<String> erasureIds) {
    for (List<String> ids :
        holdIds.stream().gather(Gatherers.windowFixed(HOLDS_PER_UPDATE)).toList()) {
      Safeguards holds = Safeguards.joined(ids.stream().flatMap(id -> find(id).stream()).toList());
      outbox.post(change, Update.ofSafeguards(new KeptSafeguards(holds, null, List.of())));
    }
    for (String id : erasureIds) {
      Safeguards one = find(id).orElseThrow();
      Erasure erasure = one.erasures().getFirst();
      List<ErasedEntry> entries = erasure.entries();
      Bytes warrant =
          Warrant.issue(keyring.secrets().signingKey(), entries, erasure.reasons()).signed();
      outbox.post(
          change, Update.ofSafeguards(new KeptSafeguards(one, warrant, revisions.of(entries))));
    }
  }

  private Optional<Safeguards> find(String id) {
    return copies.find(id).map(SafeguardEntity::read);
  }
}
