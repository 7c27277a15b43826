package org.roleseal.crypto.board;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.JointKey;

/**
 * An organisation's own board with the views that partners signed for it. A view serves for sealing
 * only while the own board names an agreement with its signer, and for names after that too.
 */
public final class Boards {
  private final Board home;
  private final Map<OrganisationId, Board> views;

  public Boards(Board home, Collection<Board> views) {
    this.home = home;
    this.views = views.stream().collect(Collectors.toMap(Board::organisation, view -> view));
  }

  public Board home() {
    return home;
  }

  /** The partners that these role names speak of. Each must be one that files may be sent to. */
  public static List<Board.Partner> partnersNamed(Board home, Collection<String> roleNames) {
    return roleNames.stream()
        .flatMap(name -> partnerOf(home, RoleName.parse(name)).stream())
        .distinct()
        .toList();
  }

  /** Throws {@link InvalidInputException} for an unknown or retired role, with the nearest name. */
  public Policy policy(Collection<String> roleNames) {
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>();
    for (String text : roleNames) {
      RoleName name = RoleName.parse(text);
      Board board = partnerOf(home, name).map(partner -> board(partner.id())).orElse(home);
      roles
          .computeIfAbsent(board.organisation(), _ -> new HashSet<>())
          .add(find(board, name.role()));
    }
    return withOwnRole(new Policy(roles));
  }

  /** Refuses a policy that came by id unless files may be sealed to all its organisations. */
  public void checkOrganisations(Policy policy) {
    for (OrganisationId id : policy.roles().keySet()) {
      if (!id.equals(home.organisation()) && partner(id).filter(Board.Partner::sending).isEmpty()) {
        throw new InvalidInputException(
            "The recipient names an organisation to which no agreement lets "
                + home.name()
                + " seal files: use another profile or another recipient.");
      }
    }
    withOwnRole(policy);
  }

  /** Refuses a policy that came by id unless each of its roles could be sealed to by name. */
  public void check(Policy policy) {
    checkOrganisations(policy);
    policy.roles().forEach((id, roles) -> roles.forEach(role -> checkRole(board(id), role)));
  }

  private void checkRole(Board board, RoleId role) {
    String name =
        board
            .nameOf(role)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "The recipient names a role that "
                            + nameOf(board.organisation())
                            + " does not have or does not expose: ask for a new recipient."));
    find(board, name);
  }

  private Policy withOwnRole(Policy policy) {
    if (policy.rolesIn(home.organisation()).isEmpty()) {
      throw new InvalidInputException(
          "A file must also be sealed to a role of "
              + home.name()
              + ": name one beside the partner's.");
    }
    return policy;
  }

  /** Whether these boards have keys for each role, and each partner still exposes its own. */
  public boolean canSealTo(Policy policy) {
    return policy.roles().entrySet().stream()
        .allMatch(
            named -> {
              Board board =
                  named.getKey().equals(home.organisation()) ? home : views.get(named.getKey());
              return board != null
                  && named.getValue().stream().allMatch(role -> board.nameOf(role).isPresent());
            });
  }

  /**
   * A space's policy, without the partners' roles that cannot be sealed to just now. Those never
   * stop a write.
   */
  public Policy sealable(Space space) {
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>();
    roles.put(home.organisation(), Set.of(space.readers()));
    space
        .partners()
        .forEach(
            (id, named) ->
                partner(id)
                    .filter(Board.Partner::sending)
                    .map(_ -> views.get(id))
                    .filter(view -> view.format() > 1)
                    .map(
                        view ->
                            named.stream()
                                .filter(x -> view.nameOf(x).isPresent() && !view.isRetired(x))
                                .collect(Collectors.toSet()))
                    .filter(open -> !open.isEmpty())
                    .filter(open -> board(id).hierarchy().audience(open).size() <= Limits.AUDIENCE)
                    .ifPresent(open -> roles.put(id, open)));
    return new Policy(roles);
  }

  /** The own board, or a partner's view. */
  public Optional<Board> of(OrganisationId organisation) {
    return organisation.equals(home.organisation())
        ? Optional.of(home)
        : Optional.ofNullable(views.get(organisation));
  }

  /** RolePubKeyUpdate: each named organisation's signed h, PK and AR for its audience. */
  public JointKey jointKey(Pairing pairing, Policy policy) {
    List<AudienceKey> audiences =
        policy.roles().entrySet().stream()
            .map(named -> AudienceKey.of(pairing, board(named.getKey()), named.getValue()))
            .toList();
    return new JointKey(home.organisation(), pairing.cachedGt(home.heading().yOverV()), audiences);
  }

  /** The hashes of the post-quantum keys that sealing to a policy takes, by organisation. */
  public Map<OrganisationId, List<Bytes>> kemKeysFor(Policy policy) {
    Map<OrganisationId, List<Bytes>> hashes = new HashMap<>();
    hashes.put(home.organisation(), new ArrayList<>(List.of(releaseKey())));
    policy
        .roles()
        .forEach(
            (id, roles) ->
                roles.stream()
                    .map(upgraded(id)::kemKey)
                    .forEach(hashes.computeIfAbsent(id, _ -> new ArrayList<>())::add));
    return hashes;
  }

  /** Takes from the ring exactly the keys that the boards sign for this policy. */
  public PolicyKeys policyKeys(Policy policy, KemKeyRing ring) {
    Map<OrganisationId, Map<RoleId, KemPublicKey>> keys = new HashMap<>();
    policy
        .roles()
        .forEach(
            (id, roles) -> {
              Board board = upgraded(id);
              keys.put(
                  id,
                  roles.stream().collect(Collectors.toMap(x -> x, x -> ring.get(board.kemKey(x)))));
            });
    return new PolicyKeys(ring.get(releaseKey()), keys);
  }

  private Bytes releaseKey() {
    return requireNonNull(upgraded(home.organisation()).heading().releaseKey());
  }

  private Board upgraded(OrganisationId organisation) {
    Board board = board(organisation);
    if (board.format() == 1) {
      throw new InvalidInputException(
          nameOf(organisation)
              + " runs release 1 of Roleseal, which has no post-quantum keys: files can be sealed"
              + " to its roles once its server is upgraded to release 2.");
    }
    return board;
  }

  /** A policy's roles by name, those at home first. What these boards do not name shows by id. */
  public List<String> describe(Policy policy) {
    List<String> names = new ArrayList<>();
    policy.roles().forEach((id, roles) -> roles.forEach(role -> names.add(describe(id, role))));
    names.sort(
        Comparator.comparing((String name) -> name.contains("/")).thenComparing(name -> name));
    return names;
  }

  /** The names of those of a policy's roles that these boards know to be retired. */
  public List<String> retired(Policy policy) {
    return Stream.concat(Stream.of(home), views.values().stream())
        .flatMap(
            board ->
                policy.rolesIn(board.organisation()).stream()
                    .filter(board::isRetired)
                    .map(role -> describe(board.organisation(), role)))
        .toList();
  }

  /** The name under which this organisation knows or knew another, or else the id. */
  public String nameOf(OrganisationId organisation) {
    return organisation.equals(home.organisation())
        ? home.name()
        : partner(organisation)
            .map(Board.Partner::name)
            .or(() -> Optional.ofNullable(views.get(organisation)).map(this::formerName))
            .orElse(organisation.toString());
  }

  /** A former partner must not pass for an organisation that has its name today. */
  private String formerName(Board view) {
    boolean taken =
        Stream.concat(Stream.of(home.name()), home.partners().stream().map(Board.Partner::name))
            .anyMatch(name -> Names.key(name).equals(Names.key(view.name())));
    return taken ? view.name() + " (former partner)" : view.name();
  }

  private String describe(OrganisationId organisation, RoleId role) {
    if (organisation.equals(home.organisation())) {
      return home.nameOf(role).or(() -> spaceName(home, role)).orElse(role.toString());
    }
    Optional<String> name =
        Optional.ofNullable(views.get(organisation))
            .flatMap(v -> v.nameOf(role).or(() -> spaceName(v, role)));
    return nameOf(organisation) + "/" + name.orElse(role.toString());
  }

  private static Optional<String> spaceName(Board board, RoleId role) {
    return board
        .spaceOf(role)
        .map(
            space -> (space.readers().equals(role) ? "readers of " : "editors of ") + space.name());
  }

  private Optional<Board.Partner> partner(OrganisationId id) {
    return home.partners().stream().filter(partner -> partner.id().equals(id)).findAny();
  }

  private Board board(OrganisationId organisation) {
    if (organisation.equals(home.organisation())) {
      return home;
    }
    return partner(organisation)
        .filter(Board.Partner::sending)
        .map(partner -> views.get(partner.id()))
        .orElseThrow(
            () ->
                new DamagedException("The gateway gave no keys for " + nameOf(organisation) + "."));
  }

  private RoleId find(Board board, String name) {
    String prefix =
        board.organisation().equals(home.organisation()) ? "" : nameOf(board.organisation()) + "/";
    Board.Role role = board.roleNamed(name).orElseThrow(() -> unknownRole(board, prefix, name));
    if (role.retired()) {
      throw new InvalidInputException(
          "The role " + Names.quote(prefix + name) + " is retired: seal to another.");
    }
    return role.id();
  }

  private static InvalidInputException unknownRole(Board board, String prefix, String name) {
    List<String> known =
        board.roles().stream()
            .filter(role -> role.name() != null && !role.retired())
            .map(role -> prefix + role.name())
            .toList();
    String advice =
        prefix.isEmpty() ? "an administrator must add roles first" : "the partner exposes none";
    return new InvalidInputException(
        "There is no role "
            + Names.quote(prefix + name)
            + Names.suggest(prefix + name, known, advice));
  }

  private static Optional<Board.Partner> partnerOf(Board home, RoleName name) {
    String organisation = name.organisation();
    if (organisation == null || Names.key(organisation).equals(Names.key(home.name()))) {
      return Optional.empty();
    }
    List<Board.Partner> open = home.partners().stream().filter(Board.Partner::sending).toList();
    for (Board.Partner partner : open) {
      if (Names.key(partner.name()).equals(Names.key(organisation))) {
        return Optional.of(partner);
      }
    }
    throw new InvalidInputException(
        "No agreement lets files be sealed to "
            + Names.quote(organisation)
            + Names.suggest(
                organisation,
                open.stream().map(Board.Partner::name).toList(),
                "an administrator must make one first"));
  }
}
