package org.roleseal.crypto.board;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An organisation's public keys and hierarchy in one epoch, or a partner's view of them.
 *
 * <p>Its elements are decoded, and so checked, when they are used.
 */
public final class Board implements AudienceKey.Source {
  /**
   * What a board says beside its roles.
   *
   * @param viewer the partner that this view was made for; null on the organisation's own board
   * @param recovery the age recipient that every new file is also sealed to
   * @param releaseKey the hash of the gateway's release key; null on a board of release 1
   */
  public record Heading(
      String name,
      @Nullable OrganisationId viewer,
      long epoch,
      long generation,
      Bytes yOverV,
      Bytes h,
      @Nullable String recovery,
      @Nullable Bytes releaseKey) {}

  /**
   * A role. In a view, a senior that is not itself exposed has no name.
   *
   * @param kemKey the hash of its post-quantum public key; null on a board of release 1
   * @param tokens for each direct senior, the token that leads from it to this role; none in a view
   */
  public record Role(
      RoleId id,
      @Nullable String name,
      boolean retired,
      Set<RoleId> seniors,
      Bytes pk,
      Bytes ar,
      @Nullable Bytes kemKey,
      Map<RoleId, Bytes> tokens) {}

  /**
   * An agreement in force. Being on the board, it ends for writers with the next epoch.
   *
   * @param sending whether this organisation's files may be sealed to the partner's roles
   * @param receiving whether the partner's files may be opened here
   */
  public record Partner(OrganisationId id, String name, boolean sending, boolean receiving) {}

  private final OrganisationId organisation;
  private final Heading heading;
  private final SortedMap<RoleId, Role> roles = new TreeMap<>();
  private final Map<String, Role> rolesByName = new HashMap<>();
  private final List<Partner> partners;
  private final SortedMap<String, Space> spaces = new TreeMap<>();
  private final Map<String, Space> spacesByName = new HashMap<>();
  private final Map<RoleId, Space> spacesByRole = new HashMap<>();
  private final Hierarchy hierarchy;

  public Board(
      OrganisationId organisation,
      Heading heading,
      Collection<Role> roles,
      List<Partner> partners) {
    this(organisation, heading, roles, partners, List.of());
  }

  public Board(
      OrganisationId organisation,
      Heading heading,
      Collection<Role> roles,
      List<Partner> partners,
      Collection<Space> spaces) {
    this.organisation = organisation;
    this.heading = heading;
    this.partners = partners.stream().sorted(Comparator.comparing(Partner::id)).toList();
    for (Role role : roles) {
      this.roles.put(role.id(), role);
      if (role.name() != null && rolesByName.put(Names.key(role.name()), role) != null) {
        throw new InvalidInputException("Two roles are called " + Names.quote(role.name()) + ".");
      }
    }
    hierarchy = new Hierarchy(roles.stream().collect(Collectors.toMap(Role::id, Role::seniors)));
    spaces.forEach(this::add);
  }

  private void add(Space space) {
    spaces.put(space.id(), space);
    spacesByRole.put(space.editors(), space);
    spacesByRole.put(space.readers(), space);
    if (spacesByName.put(Names.key(space.name()), space) != null) {
      throw new InvalidInputException("Two spaces are called " + Names.quote(space.name()) + ".");
    }
  }

  /** An organisation's own board, if that organisation signed it. */
  public static Board verify(Bytes signed, OrganisationId organisation) {
    return BoardFormat.read(signed, organisation, null);
  }

  /** A partner's board, if that partner signed it for this viewer. */
  public static Board verifyView(Bytes signed, OrganisationId partner, OrganisationId viewer) {
    return BoardFormat.read(signed, partner, viewer);
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(authority, Label.BOARD, BoardFormat.VERSION, BoardFormat.write(this));
  }

  /** What one partner may know: the exposed roles and, of their seniors, ids and public keys. */
  public Board viewFor(OrganisationId viewer, Set<RoleId> exposed) {
    List<Role> visible =
        hierarchy.audience(exposed).stream()
            .map(this::role)
            .map(r -> inView(r, exposed.contains(r.id())))
            .toList();
    Heading view =
        new Heading(
            name(),
            viewer,
            epoch(),
            generation(),
            heading.yOverV(),
            h(),
            null,
            heading.releaseKey());
    List<Space> shared =
        spaces().stream().flatMap(space -> space.viewFor(viewer).stream()).toList();
    return new Board(organisation, view, visible, List.of(), shared);
  }

  private static Role inView(Role r, boolean exposed) {
    return new Role(
        r.id(),
        exposed ? r.name() : null,
        exposed && r.retired(),
        r.seniors(),
        r.pk(),
        r.ar(),
        r.kemKey(),
        Map.of());
  }

  /** 2, or 1 for a board that release 1 signed, which cannot be sealed to. */
  public int format() {
    return heading.releaseKey() == null ? 1 : BoardFormat.VERSION;
  }

  /**
   * The shortest way from a role down to one of those named, on an own board of format 2.
   *
   * @throws IllegalArgumentException if the role is not in their audience
   */
  public List<Edge> pathDown(RoleId from, Collection<RoleId> named) {
    List<RoleId> chain = hierarchy.chain(from, named);
    if (chain.isEmpty()) {
      throw new IllegalArgumentException("The role is not above any of those named.");
    }
    List<Edge> path = new ArrayList<>();
    for (int i = 1; i < chain.size(); i++) {
      RoleId junior = chain.get(i);
      path.add(new Edge(junior, requireNonNull(role(junior).tokens().get(chain.get(i - 1)))));
    }
    return path;
  }

  /** The hashes of all the post-quantum keys that a writer may need of this board. */
  public List<Bytes> kemKeys() {
    Stream<Bytes> release =
        Stream.ofNullable(heading.viewer() == null ? heading.releaseKey() : null);
    return Stream.concat(
            release,
            roles().stream()
                .filter(
                    r ->
                        r.name() != null
                            || spaceOf(r.id()).filter(s -> s.readers().equals(r.id())).isPresent())
                .flatMap(r -> Stream.ofNullable(r.kemKey())))
        .toList();
  }

  Bytes kemKey(RoleId role) {
    return requireNonNull(role(role).kemKey());
  }

  public Heading heading() {
    return heading;
  }

  public String name() {
    return heading.name();
  }

  public Collection<Role> roles() {
    return Collections.unmodifiableCollection(roles.values());
  }

  public Optional<Role> roleNamed(String name) {
    return Optional.ofNullable(rolesByName.get(Names.key(name)));
  }

  /** Empty for a role that is unknown, or that a view does not expose. */
  public Optional<String> nameOf(RoleId role) {
    return Optional.ofNullable(roles.get(role)).map(Role::name);
  }

  boolean isRetired(RoleId role) {
    return Optional.ofNullable(roles.get(role)).filter(Role::retired).isPresent();
  }

  public Collection<Space> spaces() {
    return Collections.unmodifiableCollection(spaces.values());
  }

  public Optional<Space> space(String id) {
    return Optional.ofNullable(spaces.get(id));
  }

  public Optional<Space> spaceNamed(String name) {
    return Optional.ofNullable(spacesByName.get(Names.key(name)));
  }

  /** The space whose editors or readers this role is. */
  public Optional<Space> spaceOf(RoleId role) {
    return Optional.ofNullable(spacesByRole.get(role));
  }

  public List<Partner> partners() {
    return partners;
  }

  @Override
  public OrganisationId organisation() {
    return organisation;
  }

  @Override
  public long epoch() {
    return heading.epoch();
  }

  @Override
  public long generation() {
    return heading.generation();
  }

  @Override
  public Hierarchy hierarchy() {
    return hierarchy;
  }

  @Override
  public Bytes h() {
    return heading.h();
  }

  @Override
  public Bytes pk(RoleId role) {
    return role(role).pk();
  }

  @Override
  public Bytes ar(RoleId role) {
    return role(role).ar();
  }

  private Role role(RoleId id) {
    return requireNonNull(roles.get(id));
  }
}
