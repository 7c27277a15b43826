package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.erasure.SpaceRetention;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.RetentionRequest;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.ErasurePort;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.PastEntries;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Names;

/**
 * Holds, which stop anyone from purging, pruning or erasing something, and the least time for which
 * a space keeps each version. Administrators hold anything, and managers what is in their spaces.
 */
public final class Holds {
  private final Session session;

  Holds(Session session) {
    this.session = session;
  }

  /** By name. Administrators and auditors see all, and managers those in their spaces. */
  public List<HoldInfo> list() throws IOException {
    return withPaths(port().holds());
  }

  /**
   * Holds a file, a folder or a space, in the bin too. Outside a space it holds everyone's files
   * and folder of that name, and so may place several holds.
   */
  public List<HoldInfo> add(String name, String reason) throws IOException {
    HoldRequest request =
        SpacePath.isOne(name)
            ? OpenSpace.run(
                session,
                name,
                (space, path) ->
                    new HoldRequest(null, space.known().idAtHome(), entryAt(space, path), reason))
            : new HoldRequest(name, null, null, reason);
    return withPaths(port().place(request).holds());
  }

  /**
   * The holds that a name or an id stands for.
   *
   * @throws RolesealException.Invalid if they have several reasons, since each is lifted for its
   *     own
   */
  public List<HoldInfo> find(String nameOrId) throws IOException {
    List<HoldInfo> all = list();
    List<HoldInfo> found =
        Failures.typed(() -> all.stream().filter(hold -> isMeant(hold, nameOrId)).toList());
    if (found.isEmpty()) {
      // Anyone else is not shown every hold.
      String missing = "There is no hold on " + Names.quote(nameOrId);
      throw session.authority().me().administrator()
          ? new RolesealException.NotFound(missing + ": list the holds.")
          : new RolesealException.NotAllowed(missing + " that you may lift: ask an administrator.");
    } else if (found.stream().map(HoldInfo::reason).distinct().count() > 1) {
      throw new RolesealException.Invalid(
          "%s is held for several reasons, so give one hold's id: %s."
              .formatted(
                  Names.quote(nameOrId),
                  found.stream()
                      .map(hold -> hold.id() + " for " + Names.quote(hold.reason()))
                      .collect(Collectors.joining(", "))));
    }
    return found;
  }

  /** For administrators, and for the manager who placed it. */
  public void remove(HoldInfo hold) throws IOException {
    port().lift(hold.id());
  }

  public SpaceRetention retention(String space) throws IOException {
    return port().retention(new Spaces(session).idOf(space));
  }

  /**
   * For administrators. It keeps every version that is stored, and each later one, for so long
   * after it was written. A shorter time, or zero, frees none that is stored already.
   */
  public SpaceRetention setRetention(String space, Duration least) throws IOException {
    return port()
        .setRetention(new Spaces(session).idOf(space), new RetentionRequest(least.toSeconds()));
  }

  private static @Nullable String entryAt(OpenSpace space, SpacePath path) throws IOException {
    if (path.isRoot()) {
      return null;
    }
    List<SpaceEntry> kept =
        PastEntries.at(space, path).stream().filter(entry -> !entry.isPurged()).toList();
    List<SpaceEntry> present = kept.stream().filter(entry -> !entry.isBinned()).toList();
    if (present.isEmpty() && kept.size() != 1) {
      // The bin says that it is gone, or which ids there are to choose from.
      return space.bin().find(path).id();
    }
    return (present.isEmpty() ? kept : present).getFirst().id();
  }

  private static boolean isMeant(HoldInfo hold, String given) {
    if (given.equalsIgnoreCase(hold.id()) || given.equalsIgnoreCase(hold.targetId())) {
      return true;
    } else if (hold.spaceId() == null || !SpacePath.isOne(given)) {
      return hold.name().equals(Names.nfc(given)) || hold.name().equals(Names.nfc(given) + "/");
    }
    SpacePath held = SpacePath.parse(hold.name());
    SpacePath path = SpacePath.parse(given);
    return path.organisation() == null
        && Names.key(held.space()).equals(Names.key(path.space()))
        && ((held.startsWith(path) && path.startsWith(held))
            || path.asId().filter(id -> id.equals(hold.targetId())).isPresent());
  }

  private List<HoldInfo> withPaths(List<HoldInfo> holds) throws IOException {
    return Failures.typed(
        () -> {
          Map<String, Map<String, SpaceEntry>> bySpace = new HashMap<>();
          List<HoldInfo> named = new ArrayList<>();
          for (HoldInfo hold : holds) {
            String spaceId = hold.spaceId();
            if (spaceId != null && !bySpace.containsKey(spaceId)) {
              bySpace.put(spaceId, entriesOf(spaceId, holds));
            }
            SpaceEntry entry = bySpace.getOrDefault(spaceId, Map.of()).get(hold.name());
            named.add(
                spaceId == null
                    ? hold
                    : hold.named(
                        entry == null
                            ? PastEntries.pathById(session, spaceId, hold.name())
                            : entry.path()));
          }
          named.sort(Comparator.comparing(HoldInfo::name));
          return named;
        });
  }

  /** A hold on the whole space needs no name key, whose use is recorded. */
  private Map<String, SpaceEntry> entriesOf(String spaceId, List<HoldInfo> holds)
      throws IOException {
    List<String> ids =
        holds.stream()
            .filter(hold -> spaceId.equals(hold.spaceId()))
            .map(HoldInfo::name)
            .filter(id -> !id.equals(spaceId))
            .toList();
    return ids.isEmpty() ? Map.of() : PastEntries.withIds(session, spaceId, ids);
  }

  private ErasurePort port() {
    return session.gateway().erasures();
  }
}
