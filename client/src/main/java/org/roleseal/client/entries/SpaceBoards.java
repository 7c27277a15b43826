package org.roleseal.client.entries;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.BoardSet;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyRing;

/** Finds spaces on the signed boards, and never by what a gateway lists. */
public final class SpaceBoards {
  /** A space's id, origin and editor key never change, so a session need find them only once. */
  private static final class Found {
    final Map<String, KnownSpace> spaces = new ConcurrentHashMap<>();
  }

  private final Session session;
  private final Map<String, KnownSpace> found;

  public SpaceBoards(Session session) {
    this.session = session;
    found = session.memory().one(Found.class, Found::new).spaces;
  }

  /** The space that has this name today, here or at the partner that is named. */
  public KnownSpace named(@Nullable String organisation, String name) throws IOException {
    BoardSet boards = fetch();
    OrganisationId origin =
        organisation == null ? session.home() : originNamed(own(boards), organisation);
    String path = (organisation == null ? "/" : "//" + organisation + "/") + name;
    return find(boards, origin, board -> board.spaceNamed(name), path);
  }

  /** The space as today's board has it. */
  public KnownSpace withId(String originId, String spaceId) throws IOException {
    return find(fetch(), OrganisationId.parse(originId), board -> board.space(spaceId), spaceId);
  }

  /** As {@link #withId}, but its name, policy and state may be of earlier in the session. */
  public KnownSpace forVerifying(String originId, String spaceId) throws IOException {
    KnownSpace known = found.get(originId + spaceId);
    return known != null ? known : withId(originId, spaceId);
  }

  /** Those of the listed spaces that a current board confirms, under the names that it gives. */
  public List<KnownSpace> confirm(List<SpaceInfo> listed) throws IOException {
    BoardSet held = fetch();
    Boards boards = current(held, own(held), Board.Partner::receiving);
    List<KnownSpace> confirmed = new ArrayList<>();
    for (SpaceInfo info : listed) {
      OrganisationId origin = OrganisationId.parse(info.originId());
      boards
          .of(origin)
          .flatMap(board -> board.space(info.id()))
          .ifPresent(space -> confirmed.add(known(boards, origin, space)));
    }
    return confirmed;
  }

  /** The keys for a space's policy of today. A partner that cannot be sealed to is left out. */
  public SealingKeys sealingKeys(KnownSpace known) throws IOException {
    BoardSet held = fetch();
    for (Board.Partner partner : own(held).partners()) {
      Set<RoleId> roles = known.space().partners().get(partner.id());
      if (roles != null
          && partner.sending()
          && held.ifCurrent(partner.id(), session.now()).isEmpty()) {
        held = refreshed(held, partner.name() + "/" + roles.iterator().next());
      }
    }
    Board own = own(held);
    Space space = own.space(known.id()).orElseThrow(() -> missing(known.path()));
    Boards boards = current(held, own, partner -> space.partners().containsKey(partner.id()));
    return session.boards().forSealing(boards, withKeysAtHand(boards, boards.sealable(space)));
  }

  private Policy withKeysAtHand(Boards boards, Policy wanted) throws IOException {
    Set<RoleId> readers = wanted.rolesIn(session.home());
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>(wanted.roles());
    for (OrganisationId id : wanted.roles().keySet()) {
      if (!id.equals(session.home())
          && !hasKeys(
              boards, new Policy(Map.of(session.home(), readers, id, wanted.rolesIn(id))))) {
        roles.remove(id);
      }
    }
    return new Policy(roles);
  }

  private boolean hasKeys(Boards boards, Policy policy) throws IOException {
    try {
      KemKeyRing ring = session.boards().forSealing(boards, policy).ring();
      return boards.kemKeysFor(policy).values().stream().flatMap(List::stream).allMatch(ring::has);
    } catch (RolesealException e) {
      return false;
    }
  }

  private BoardSet refreshed(BoardSet held, String partnersRole) throws IOException {
    try {
      return session.boards().fetch(List.of(partnersRole));
    } catch (RolesealException e) {
      return held;
    }
  }

  private KnownSpace find(
      BoardSet fetched,
      OrganisationId origin,
      Function<Board, Optional<Space>> choice,
      String wanted)
      throws IOException {
    BoardSet held = fetched;
    Board own = own(held);
    if (!origin.equals(session.home())) {
      String partner =
          senders(own)
              .filter(one -> one.id().equals(origin))
              .findAny()
              .orElseThrow(() -> missing(wanted))
              .name();
      if (held.ifCurrent(origin, session.now()).flatMap(choice).isEmpty()) {
        held = withFreshViews(partner);
        held.current(origin, Names.quote(partner), session.now());
      }
    }
    Boards boards = current(held, own, _ -> true);
    return known(
        boards, origin, boards.of(origin).flatMap(choice).orElseThrow(() -> missing(wanted)));
  }

  private BoardSet withFreshViews(String partner) throws IOException {
    if (session.gateway().spaces().visible().unreachable().contains(partner)) {
      throw new RolesealException.Unreachable(
          "The partner " + Names.quote(partner) + " did not answer: try again later.");
    }
    return fetch();
  }

  private KnownSpace known(Boards boards, OrganisationId origin, Space space) {
    var known =
        new KnownSpace(
            origin,
            boards.nameOf(origin),
            origin.equals(session.home()),
            space,
            boards.describe(space.policy(origin)));
    found.put(known.originId() + known.id(), known);
    return known;
  }

  private Boards current(BoardSet held, Board own, Predicate<Board.Partner> wanted) {
    return new Boards(
        own,
        own.partners().stream()
            .filter(wanted)
            .flatMap(partner -> held.ifCurrent(partner.id(), session.now()).stream())
            .toList());
  }

  private static OrganisationId originNamed(Board own, String name) throws RolesealException {
    if (Names.key(own.name()).equals(Names.key(name))) {
      return own.organisation();
    }
    return senders(own)
        .filter(partner -> Names.key(partner.name()).equals(Names.key(name)))
        .findAny()
        .orElseThrow(
            () ->
                new RolesealException.NotFound(
                    "There is no partner %s whose spaces open here: 'ls /' lists yours."
                        .formatted(Names.quote(name))))
        .id();
  }

  private static Stream<Board.Partner> senders(Board own) {
    return own.partners().stream().filter(Board.Partner::receiving);
  }

  private BoardSet fetch() throws IOException {
    return session.boards().fetch(List.of());
  }

  private Board own(BoardSet held) throws RolesealException {
    return held.current(session.home(), "this organisation", session.now());
  }

  private static RolesealException missing(String space) {
    return new RolesealException.NotFound(
        "There is no space " + Names.quote(space) + " that you may see: 'ls /' lists yours.");
  }
}
