package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;

/** Fetches boards from the gateway, and keeps the latest of each in the profile. */
final class BoardCache {
  private record Document(int format, Map<String, BoardSet.Signed> boards) {}

  @FunctionalInterface
  private interface Source {
    Boards forWriting(List<String> roles) throws IOException;
  }

  private final ProfileFolder folder;
  private final OrganisationId home;
  private final Server gateway;

  BoardCache(Profile profile, OrganisationId home, Server gateway) {
    this.folder = profile.folder();
    this.home = home;
    this.gateway = gateway;
  }

  BoardSet cached() throws IOException {
    return new BoardSet(
        home, folder.read(document(), Document.class).map(Document::boards).orElse(Map.of()));
  }

  /** The answer is held against what was known before asking: others may be fetching as well. */
  BoardSet fetch(List<String> roles) throws IOException {
    BoardSet known = cached();
    Request request =
        Request.post(
            "/gateway/joint-keys", new JointKeyRequest(onePerOrganisation(roles), known.epochs()));
    BoardSet fetched = known.updated(gateway.call(request.safeToRepeat(), SignedJointKey.class));
    return fetched.signed().equals(known.signed()) ? known : keep(fetched);
  }

  BoardSet keep(BoardSet fetched) throws IOException {
    return folder.locked(
        () -> {
          BoardSet latest = cached().merged(fetched);
          folder.write(document(), new Document(ProfileFolder.FORMAT, latest.signed()));
          return latest;
        });
  }

  Boards forWriting(List<String> roles) throws IOException {
    return fetch(roles).forWriting(roles, Instant.now());
  }

  /** Makes do with cached boards that are still current, if the gateway cannot be reached. */
  Boards forWritingOffline(List<String> roles) throws IOException {
    return evenOffline(() -> forWriting(roles), () -> cachedForWriting(roles));
  }

  /** The same for a policy that came by id, which they are checked to allow. */
  Boards forWritingOffline(Policy policy) throws IOException {
    return evenOffline(
        () -> allowing(policy, this::forWriting), () -> allowing(policy, this::cachedForWriting));
  }

  private Boards cachedForWriting(List<String> roles) throws IOException {
    return cached().forWriting(roles, Instant.now());
  }

  /** Partners' views are asked for by name, and the own board has the names. */
  private static Boards allowing(Policy policy, Source source) throws IOException {
    Boards own = source.forWriting(List.of());
    own.checkOrganisations(policy);
    Boards all = policy.roles().size() == 1 ? own : source.forWriting(own.describe(policy));
    all.check(policy);
    return all;
  }

  private static Boards evenOffline(Step<Boards> fetched, Step<Boards> cached) throws IOException {
    try {
      return fetched.run();
    } catch (RolesealException.Unreachable unreachable) {
      try {
        return cached.run();
      } catch (RolesealException.Unreachable e) {
        throw Failures.caused(
            new RolesealException.Unreachable(
                "Sealing needs a current board, and this device holds none. "
                    + unreachable.getMessage()),
            unreachable);
      }
    }
  }

  /** The boards that name these roles, from the cache if it is current. */
  Boards forNaming(List<String> roles) throws IOException {
    try {
      return cached().forWriting(roles, Instant.now());
    } catch (RolesealException.Unreachable e) {
      return forWriting(roles);
    }
  }

  /** The freshest boards that can be had without failing. */
  Optional<Boards> forNames() throws IOException {
    try {
      return fetch(List.of()).forNames();
    } catch (RolesealException.Unreachable
        | RolesealException.NotAllowed
        | RolesealException.Unexpected e) {
      return cached().forNames();
    }
  }

  /** The name of a partner whose files the current board lets in. */
  Optional<String> originName(OrganisationId id) throws IOException {
    Optional<String> known;
    try {
      known = originName(cachedForWriting(List.of()), id);
    } catch (RolesealException.Unreachable e) {
      known = Optional.empty();
    }
    return known.isPresent() ? known : originName(forWriting(List.of()), id);
  }

  private static Optional<String> originName(Boards boards, OrganisationId id) {
    return boards.home().partners().stream()
        .filter(p -> p.id().equals(id) && p.receiving())
        .map(Board.Partner::name)
        .findAny();
  }

  static Optional<String> partnerName(Boards boards, OrganisationId id) {
    return boards.home().partners().stream()
        .filter(p -> p.id().equals(id))
        .map(Board.Partner::name)
        .findAny();
  }

  /** The gateway needs only to see which organisations are meant, and a policy can be long. */
  static List<String> onePerOrganisation(List<String> roles) {
    Map<String, String> first = new LinkedHashMap<>();
    roles.forEach(role -> first.putIfAbsent(role.substring(0, role.indexOf('/') + 1), role));
    return List.copyOf(first.values());
  }

  private String document() {
    return "boards-" + home;
  }
}
