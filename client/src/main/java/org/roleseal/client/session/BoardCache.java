package org.roleseal.client.session;

import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;

/** Fetches boards and their keys from the gateway, and keeps the latest of each in the profile. */
public final class BoardCache {
  private record Document(int format, Map<String, BoardSet.Signed> boards) {}

  @FunctionalInterface
  private interface Source {
    Boards forWriting(List<String> roles) throws IOException;
  }

  private final ProfileFolder folder;
  private final OrganisationId home;
  private final GatewayPort gateway;
  private final InstantSource clock;
  private final KemKeyCache keys;
  private final VerifiedBoards verified;

  BoardCache(ProfileStore profile, OrganisationId home, GatewayPort gateway, InstantSource clock) {
    this.folder = profile.folder();
    this.home = home;
    this.gateway = gateway;
    this.clock = clock;
    verified = new VerifiedBoards(home);
    keys = new KemKeyCache(folder, home, gateway, this::cached);
  }

  public BoardSet cached() throws IOException {
    return new BoardSet(
        home,
        folder.read(document(), Document.class).map(Document::boards).orElse(Map.of()),
        verified);
  }

  /**
   * Checks the answer against the boards cached before the request, since another thread may cache
   * newer ones meanwhile.
   */
  public BoardSet fetch(List<String> roles) throws IOException {
    BoardSet known = cached();
    var request = new JointKeyRequest(onePerOrganisation(roles), known.epochs());
    BoardSet fetched = known.updated(gateway.jointKey(request));
    if (fetched.signed().equals(known.signed())) {
      return known;
    }
    BoardSet latest = keep(fetched);
    followKeys(known, latest);
    return latest;
  }

  /** A device that could seal offline still can, whichever call has brought it a later board. */
  private void followKeys(BoardSet before, BoardSet latest) throws IOException {
    Map<String, Long> earlier = before.epochs();
    for (Map.Entry<String, Long> held : latest.epochs().entrySet()) {
      OrganisationId id = OrganisationId.parse(held.getKey());
      if (!held.getValue().equals(earlier.get(held.getKey())) && keys.holdsAnyOf(id)) {
        keys.fill(latest.board(id).orElseThrow());
      }
    }
  }

  public BoardSet keep(BoardSet fetched) throws IOException {
    return folder.locked(
        () -> {
          BoardSet latest = cached().merged(fetched);
          folder.write(document(), new Document(ProfileFolder.FORMAT, latest.signed()));
          return latest;
        });
  }

  /** Also gets all the keys of these boards, so that they serve offline. */
  public Boards forWriting(List<String> roles) throws IOException {
    BoardSet fetched = fetch(roles);
    Boards boards = fetched.forWriting(roles, clock.instant());
    keys.fill(boards.home());
    for (Board.Partner partner : Boards.partnersNamed(boards.home(), roles)) {
      keys.fill(fetched.board(partner.id()).orElseThrow());
    }
    return boards;
  }

  /** Falls back on cached boards that are still valid, if the gateway cannot be reached. */
  public Boards forWritingOffline(List<String> roles) throws IOException {
    return evenOffline(() -> forWriting(roles), () -> cachedForWriting(roles));
  }

  public SealingKeys forSealing(List<String> roles) throws IOException {
    Boards boards = forWriting(roles);
    return forSealing(boards, boards.policy(roles));
  }

  public SealingKeys forSealing(Boards boards, Policy policy) throws IOException {
    return new SealingKeys(boards, policy, keys.ring(boards, policy));
  }

  /** Falls back on cached boards and keys, as {@link #forWritingOffline} does. */
  public SealingKeys forSealingOffline(List<String> roles) throws IOException {
    return evenOffline(
        () -> forSealing(roles),
        () -> {
          Boards boards = cachedForWriting(roles);
          return cachedForSealing(boards, boards.policy(roles));
        });
  }

  /** Does the same for a policy that names its roles by id, and checks that the boards allow it. */
  public SealingKeys forSealingOffline(Policy policy) throws IOException {
    return evenOffline(
        () -> forSealing(allowing(policy, this::forWriting), policy),
        () -> cachedForSealing(allowing(policy, this::cachedForWriting), policy));
  }

  private SealingKeys cachedForSealing(Boards boards, Policy policy) throws IOException {
    return new SealingKeys(boards, policy, keys.heldRing(boards, policy));
  }

  private Boards cachedForWriting(List<String> roles) throws IOException {
    return cached().forWriting(roles, clock.instant());
  }

  /**
   * Fetches the own board first, since partners' views are asked for by the names that it holds.
   */
  private static Boards allowing(Policy policy, Source source) throws IOException {
    Boards own = source.forWriting(List.of());
    own.checkOrganisations(policy);
    Boards all = policy.roles().size() == 1 ? own : source.forWriting(own.describe(policy));
    all.check(policy);
    return all;
  }

  private static <T> T evenOffline(Step<T> fetched, Step<T> cached) throws IOException {
    try {
      return fetched.run();
    } catch (RolesealException.Unreachable unreachable) {
      try {
        return cached.run();
      } catch (RolesealException.Unreachable e) {
        throw Failures.caused(
            new RolesealException.Unreachable(
                "Sealing needs a current board with its keys, and this device holds none. "
                    + unreachable.getMessage()),
            unreachable);
      }
    }
  }

  /** The boards that name these roles, from the cache if it is current. */
  public Boards forNaming(List<String> roles) throws IOException {
    try {
      return cached().forWriting(roles, clock.instant());
    } catch (RolesealException.Unreachable e) {
      return forWriting(roles);
    }
  }

  /** The gateway's boards if it gives them, and otherwise the cached ones, however old. */
  public Optional<Boards> forNames() throws IOException {
    try {
      Optional<Boards> boards = fetch(List.of()).forNames();
      if (boards.isPresent()) {
        keys.fill(boards.get().home());
      }
      return boards;
    } catch (RolesealException.Unreachable
        | RolesealException.NotAllowed
        | RolesealException.Unexpected e) {
      return cached().forNames();
    }
  }

  /** The name of a partner whose files the current board lets in. */
  public Optional<String> originName(OrganisationId id) throws IOException {
    Optional<String> known;
    try {
      known = originName(cachedForWriting(List.of()), id);
    } catch (RolesealException.Unreachable e) {
      known = Optional.empty();
    }
    // An open needs none of the board's keys, so a device that never seals fetches none.
    return known.isPresent()
        ? known
        : originName(fetch(List.of()).forWriting(List.of(), clock.instant()), id);
  }

  private static Optional<String> originName(Boards boards, OrganisationId id) {
    return boards.home().partners().stream()
        .filter(p -> p.id().equals(id) && p.receiving())
        .map(Board.Partner::name)
        .findAny();
  }

  public static Optional<String> partnerName(Boards boards, OrganisationId id) {
    return boards.home().partners().stream()
        .filter(p -> p.id().equals(id))
        .map(Board.Partner::name)
        .findAny();
  }

  /**
   * Keeps one role of each organisation. The gateway needs no more to choose the boards, and a
   * whole policy can be long.
   */
  public static List<String> onePerOrganisation(List<String> roles) {
    Map<String, String> first = new LinkedHashMap<>();
    roles.forEach(role -> first.putIfAbsent(role.substring(0, role.indexOf('/') + 1), role));
    return List.copyOf(first.values());
  }

  private String document() {
    return "boards-" + home;
  }
}
