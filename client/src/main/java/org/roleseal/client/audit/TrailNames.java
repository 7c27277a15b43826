package org.roleseal.client.audit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * Puts today's paths into one listing's records of spaces, where the servers have only ids. A
 * filter by such a path is applied here too, so that the servers are asked only for its space.
 */
public final class TrailNames {
  private final Session session;
  private final Map<SpaceMention, Optional<KnownSpace>> spaces = new HashMap<>();
  private final Set<SpaceMention> unreadable = new HashSet<>();
  private final AuditFilter forServers;
  private @Nullable SpacePath wanted;

  /** Refuses a filter by a space that does not exist. */
  public TrailNames(Session session, AuditFilter filter) throws IOException {
    this.session = session;
    String file = filter.file();
    forServers =
        file != null && SpacePath.isOne(file) && SpaceMention.parse(file).isEmpty()
            ? filter.about(Failures.typed(() -> want(SpacePath.parse(file))).toString())
            : filter;
  }

  /** The filter, with no name from inside a space. */
  public AuditFilter forServers() {
    return forServers;
  }

  /** A record whose entry cannot be named keeps its id, and passes a filter by any path there. */
  public Page<AuditRecord> complete(Page<AuditRecord> page) throws IOException {
    Map<SpaceMention, String> paths = pathsIn(page.items());
    List<AuditRecord> named = new ArrayList<>();
    for (AuditRecord given : page.items()) {
      AuditRecord record = given.asRecorded();
      SpaceMention mention = mentionIn(record).orElse(null);
      String path = mention == null ? null : paths.get(mention);
      if (isWanted(mention, path)) {
        named.add(mention == null ? record : show(record, mention, path));
      }
    }
    return new Page<>(named, page.next());
  }

  private SpaceMention want(SpacePath path) throws IOException {
    KnownSpace space = new SpaceBoards(session).named(path.organisation(), path.space());
    SpaceMention here = SpaceMention.of(space.id());
    SpaceMention mention = space.atHome() ? here : here.at(space.origin());
    spaces.put(mention, Optional.of(space));
    if (!path.isRoot()) {
      // Without the key, no record could be told to be at this path.
      new OpenSpace(session, space).nameKey();
      wanted = path;
    }
    return mention;
  }

  private boolean isWanted(@Nullable SpaceMention mention, @Nullable String path) {
    if (wanted == null) {
      return true;
    }
    return mention != null
        && mention.entryId() != null
        && (path == null
            || wanted.asId().equals(Optional.of(mention.entryId()))
            || SpacePath.parse(path).startsWith(wanted));
  }

  private AuditRecord show(AuditRecord record, SpaceMention mention, @Nullable String path)
      throws IOException {
    if (path != null) {
      return record.showing(path);
    }
    String entry = mention.entryId() == null ? "" : "/" + mention.entryId();
    return known(mention.wholeSpace())
        .map(space -> record.showing(space.path() + entry))
        .orElse(record);
  }

  private Map<SpaceMention, String> pathsIn(List<AuditRecord> records) throws IOException {
    Map<SpaceMention, Set<String>> entries =
        records.stream()
            .flatMap(record -> mentionIn(record).stream())
            .filter(mention -> mention.entryId() != null)
            .collect(
                Collectors.groupingBy(
                    SpaceMention::wholeSpace,
                    Collectors.mapping(one -> requireNonNull(one.entryId()), Collectors.toSet())));
    Map<SpaceMention, String> paths = new HashMap<>();
    for (Map.Entry<SpaceMention, Set<String>> inSpace : entries.entrySet()) {
      addPaths(inSpace.getKey(), inSpace.getValue(), paths);
    }
    return paths;
  }

  /** The trail is still listed while a space cannot be read, unless a filter needs its names. */
  private void addPaths(SpaceMention space, Set<String> ids, Map<SpaceMention, String> paths)
      throws IOException {
    Optional<KnownSpace> known = known(space);
    if (known.isEmpty() || unreadable.contains(space)) {
      return;
    }
    try {
      Failures.typed(() -> new OpenSpace(session, known.get()).tree().withIds(ids))
          .forEach(
              (id, entry) ->
                  paths.put(new SpaceMention(space.origin(), space.spaceId(), id), entry.path()));
    } catch (RolesealException e) {
      if (wanted != null) {
        throw e;
      }
      unreadable.add(space);
    }
  }

  private Optional<KnownSpace> known(SpaceMention space) throws IOException {
    if (!spaces.containsKey(space)) {
      spaces.put(space, find(space));
    }
    return requireNonNull(spaces.get(space));
  }

  private Optional<KnownSpace> find(SpaceMention space) throws IOException {
    OrganisationId origin = space.origin() == null ? session.home() : space.origin();
    try {
      KnownSpace known =
          Failures.typed(
              () -> new SpaceBoards(session).forVerifying(origin.toString(), space.spaceId()));
      if (!known.atHome() && !isReaderOf(known)) {
        unreadable.add(space);
      }
      return Optional.of(known);
    } catch (RolesealException e) {
      return Optional.empty();
    }
  }

  /** A partner's names are for its readers alone, and asking for them would record a refusal. */
  private boolean isReaderOf(KnownSpace space) throws IOException {
    return session.gateway().spaces().visible().spaces().stream()
        .anyMatch(one -> one.id().equals(space.id()) && one.originId().equals(space.originId()));
  }

  private static Optional<SpaceMention> mentionIn(AuditRecord record) {
    return Optional.ofNullable(record.event().file())
        .flatMap(file -> SpaceMention.parse(file.name()));
  }
}
