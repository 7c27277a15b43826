package org.roleseal.ejb.gateway.federation;

import static java.util.function.Predicate.not;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Gatherers;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.persistence.gateway.KemKeyRecords;
import org.roleseal.persistence.gateway.KemKeyRecords.Owner;
import org.roleseal.persistence.gateway.PartnerRecords;

/**
 * The public KEM keys that partners' views name. They are fetched along with a view, so that
 * sealing goes on while its partner is down.
 */
@ApplicationScoped
public class PartnerKemKeys {
  private static final Logger LOG = Logger.getLogger(PartnerKemKeys.class.getName());

  @Inject private PartnerPort port;
  @Inject private KemKeyRecords records;
  @Inject private PartnerRecords views;
  @Inject private Transactions transactions;

  /** For each partner, the epoch of the last view of which this node has seen all keys kept. */
  private final Map<OrganisationId, Long> complete = new ConcurrentHashMap<>();

  /**
   * Makes the kept keys those of this view. If the partner fails to give them, the view holds all
   * the same, and they are asked for again with the next one.
   */
  void follow(Partner partner, Board view) {
    if (!partner.sending() || Objects.equals(complete.get(partner.id()), view.epoch())) {
      return;
    }
    Set<Bytes> named = Set.copyOf(view.kemKeys());
    Set<Bytes> kept = records.hashesOf(Owner.partner(partner.id()));
    if (!named.containsAll(kept)) {
      transactions.run(() -> dropOthers(view, named));
    }
    try {
      fetch(partner, named.stream().filter(not(kept::contains)).toList());
      complete.put(partner.id(), view.epoch());
    } catch (Refusal e) {
      LOG.fine(e::getMessage);
    }
  }

  /** Those of these keys that the view names. The partner is asked for any that is not kept. */
  List<Bytes> find(Partner partner, Board view, Collection<Bytes> hashes) {
    Set<Bytes> named = Set.copyOf(view.kemKeys());
    List<Bytes> wanted = hashes.stream().filter(named::contains).distinct().toList();
    Map<Bytes, Bytes> found = new HashMap<>(records.find(Owner.partner(partner.id()), wanted));
    found.putAll(fetch(partner, wanted.stream().filter(not(found::containsKey)).toList()));
    return List.copyOf(found.values());
  }

  /** Drops the keys of organisations to which nothing may be sealed any more. */
  public void forgetEnded(Epoch epoch) {
    for (OrganisationId id : records.partners()) {
      if (epoch.partner(id).filter(Partner::sending).isEmpty()) {
        transactions.run(() -> records.retain(Owner.partner(id), Set.of()));
        complete.remove(id);
      }
    }
  }

  /** Another request may have kept a later view meanwhile, with its keys. */
  private void dropOthers(Board view, Set<Bytes> named) {
    records.lock();
    if (views.epochOfView(view.organisation()).orElse(0L) == view.epoch()) {
      records.retain(Owner.partner(view.organisation()), named);
    }
  }

  private Map<Bytes, Bytes> fetch(Partner partner, List<Bytes> hashes) {
    Map<Bytes, Bytes> all = new HashMap<>();
    for (List<Bytes> some :
        hashes.stream().gather(Gatherers.windowFixed(KemKeysRequest.MAX_HASHES)).toList()) {
      Map<Bytes, Bytes> given = port.kemKeys(partner, some);
      transactions.run(() -> records.add(Owner.partner(partner.id()), given));
      if (given.size() < some.size()) {
        throw Refusal.unreachable(
            "The partner "
                + partner.name()
                + " did not give all the keys of its roles: try again shortly.");
      }
      all.putAll(given);
    }
    return all;
  }
}
