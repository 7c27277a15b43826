package org.roleseal.ejb.gateway.federation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.persistence.gateway.PartnerRecords;
import org.roleseal.persistence.gateway.ViewEntity;

/**
 * Partners' boards. They are asked for when needed, so that a partner's changes arrive by
 * themselves.
 */
@ApplicationScoped
public class PartnerViews {
  private static final Logger LOG = Logger.getLogger(PartnerViews.class.getName());

  @Inject private Gateway gateway;
  @Inject private PartnerPort client;
  @Inject private PartnerRecords records;
  @Inject private PartnerKemKeys keys;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  private final Map<OrganisationId, Board> parsed = new ConcurrentHashMap<>();
  private final Cache<OrganisationId, Boolean> recentlyAsked =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(10)).build();

  public Optional<ViewEntity> held(OrganisationId partner) {
    return records.view(partner);
  }

  /**
   * The partner's latest view; while the partner is down, the last one for as long as it is
   * current.
   */
  public ViewEntity current(Partner partner) {
    try {
      return update(partner);
    } catch (Refusal failure) {
      return held(partner.id())
          .filter(
              view ->
                  failure.fault() == Fault.UNREACHABLE
                      && Validity.verify(view.currency(), partner.id())
                          .covers(board(view), clock.instant()))
          .orElseThrow(() -> failure);
    }
  }

  /** The partner's view as it gives it now. No older one stands in if it does not answer. */
  public Board latest(Partner partner) {
    return board(update(partner));
  }

  /** As {@link #latest}, for a listing. The call is under way, and the supplier waits for it. */
  Supplier<Board> askForListing(Partner partner) {
    Optional<ViewEntity> held = held(partner.id());
    CompletableFuture<SignedBoard> answer = client.viewForListing(partner, epochOf(held));
    return () -> board(take(partner, held, PartnerPort.await(answer)));
  }

  /** Those of the public KEM keys with these hashes that the partner's view at hand names. */
  public List<Bytes> kemKeys(Partner partner, Collection<Bytes> hashes) {
    return known(partner.id()).map(view -> keys.find(partner, view, hashes)).orElse(List.of());
  }

  /** The own board with the views at hand, former partners' too, which are good for names. */
  public Boards boards(Epoch epoch) {
    return new Boards(
        epoch.board(), records.withViews().stream().flatMap(id -> known(id).stream()).toList());
  }

  /** What an organisation that is or was a partner called itself when it was last heard from. */
  public Optional<String> lastName(OrganisationId partner) {
    return known(partner).map(Board::name);
  }

  /** Whether its latest view is in format 1. It is asked again before that is said of it. */
  public boolean isOnRelease1(Partner partner) {
    if (partner.signedView() != null && format(partner) < 2) {
      learnNames(partner);
    }
    return partner.signedView() != null && format(partner) == 1;
  }

  /** Whether the view at hand shows that it runs a later release. It is not asked. */
  public boolean isPastRelease1(Partner partner) {
    return format(partner) > 1;
  }

  /** It is 0 if no view has been seen. */
  private int format(Partner partner) {
    return known(partner.id()).map(Board::format).orElse(0);
  }

  /** Brings the names of a partner's roles up to date, if that is due and the partner answers. */
  public void learnNames(Partner origin) {
    if (recentlyAsked.asMap().putIfAbsent(origin.id(), true) == null) {
      try {
        update(origin);
      } catch (Refusal | DamagedException e) {
        LOG.fine(e::getMessage);
      }
    }
  }

  /**
   * Whether the partner exposes any of these roles. It is asked only if the view at hand says no.
   */
  boolean exposesAny(Partner partner, Collection<RoleId> roles) {
    Predicate<Board> exposes =
        view -> roles.stream().anyMatch(role -> view.nameOf(role).isPresent());
    return known(partner.id()).filter(exposes).isPresent() || exposes.test(latest(partner));
  }

  /** The latest that the partner has been seen in, or 0. */
  long generation(OrganisationId partner) {
    return known(partner).map(Board::generation).orElse(0L);
  }

  private Optional<Board> known(OrganisationId partner) {
    return records
        .epochOfView(partner)
        .flatMap(
            epoch ->
                Optional.ofNullable(parsed.get(partner))
                    .filter(view -> view.epoch() == epoch)
                    .or(() -> held(partner).map(this::board)));
  }

  private ViewEntity update(Partner partner) {
    Optional<ViewEntity> held = held(partner.id());
    return take(partner, held, client.view(partner, epochOf(held)));
  }

  private static long epochOf(Optional<ViewEntity> held) {
    return held.map(ViewEntity::epoch).orElse(0L);
  }

  private ViewEntity take(Partner partner, Optional<ViewEntity> held, SignedBoard answer) {
    long known = epochOf(held);
    Validity currency = Validity.verify(answer.currency(), partner.id());
    Bytes signed =
        answer.board() == null ? held.map(ViewEntity::board).orElse(Bytes.EMPTY) : answer.board();
    ViewEntity view = new ViewEntity(partner.id(), currency.epoch(), signed, answer.currency());
    // What was sent is verified even if that epoch is at hand, since it is about to be kept.
    Board board = answer.board() == null ? board(view) : verified(view);
    if (currency.epoch() < known || !currency.covers(board, clock.instant())) {
      throw Refusal.unreachable(
          "The partner " + partner.name() + " has no current board: try again later.");
    }
    if (held.filter(old -> old.currency().equals(view.currency())).isEmpty()) {
      transactions.run(() -> records.putIfNewer(view));
    }
    keys.follow(partner, board);
    return view;
  }

  private Board board(ViewEntity view) {
    Board cached = parsed.get(view.partner());
    if (cached != null && cached.epoch() == view.epoch()) {
      return cached;
    }
    Board board = verified(view);
    parsed.put(view.partner(), board);
    return board;
  }

  private Board verified(ViewEntity view) {
    return Board.verifyView(view.board(), view.partner(), gateway.epoch().organisation());
  }
}
