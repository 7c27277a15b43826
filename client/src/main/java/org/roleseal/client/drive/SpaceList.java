package org.roleseal.client.drive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.queue.Fresh;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.Names;

/**
 * The spaces that the user may see, by their paths on the drive. A space's name can be any text, so
 * one that begins with {@code @}, as the drive's own folders do, gets another in front.
 */
final class SpaceList {
  static final String OWN_FILES = "@files";
  static final String PARTNERS = "@partners";

  /** A space, with the user's right in it and the names of its path on the drive. */
  record Listed(KnownSpace known, SpaceRight right, List<String> names) {
    String path() {
      return "/" + String.join("/", names);
    }
  }

  /** By the key of their path, and by their ids. */
  private record All(Map<String, Listed> byPath, Map<String, Listed> byId) {}

  private final Session session;
  private final Fresh<All> all;

  /** Every space that has been listed, by the key of its path. */
  private final Map<String, Listed> ever = new ConcurrentHashMap<>();

  private volatile Collection<Listed> last = List.of();

  SpaceList(Surroundings around) {
    session = around.session();
    all = around.fresh("/", this::fetch);
  }

  static String shown(String name) {
    return name.startsWith("@") || name.equals(".") || name.equals("..") ? "@" + name : name;
  }

  static String idOf(KnownSpace known) {
    return known.originId() + known.id();
  }

  Collection<Listed> all() throws IOException {
    return all.get().byPath().values();
  }

  /** A space that the user has been taken off is refused, so that they learn why it has gone. */
  Optional<Listed> at(List<String> names) throws IOException {
    All now = all.get();
    String key = keyOf(names);
    Listed listed = now.byPath().get(key);
    Listed former = ever.get(key);
    if (listed == null && former != null) {
      today(former);
    }
    return Optional.ofNullable(listed);
  }

  Listed today(Listed earlier) throws IOException {
    Listed listed = all.get().byId().get(idOf(earlier.known()));
    if (listed == null) {
      throw new RolesealException.NotAllowed(
          "You are no longer in the space %s: ask one of its managers."
              .formatted(Names.quote(earlier.known().path())));
    }
    return listed;
  }

  /** A partner that is away keeps the spaces that it had. */
  private All fetch() throws IOException {
    VisibleSpaces visible = session.gateway().spaces().visible();
    Map<String, SpaceRight> rights = new HashMap<>();
    visible.spaces().forEach(one -> rights.put(one.originId() + one.id(), one.right()));
    List<Listed> found = new ArrayList<>();
    last.stream()
        .filter(one -> visible.unreachable().contains(one.known().originName()))
        .forEach(found::add);
    for (KnownSpace known : new SpaceBoards(session).confirm(visible.spaces())) {
      String name = shown(known.space().name());
      found.add(
          new Listed(
              known,
              rights.getOrDefault(idOf(known), SpaceRight.LIST),
              known.atHome() ? List.of(name) : List.of(PARTNERS, shown(known.originName()), name)));
    }
    var now = new All(new LinkedHashMap<>(), new HashMap<>());
    for (Listed one : found) {
      now.byPath().put(keyOf(one.names()), one);
      now.byId().put(idOf(one.known()), one);
    }
    ever.putAll(now.byPath());
    last = now.byPath().values();
    return now;
  }

  static String keyOf(List<String> names) {
    return Names.key(String.join("/", names));
  }
}
