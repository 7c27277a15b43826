package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** Decides whose headers and payloads a reader here or at a partner may fetch, for many at once. */
@ApplicationScoped
public class ServedVersions {
  /**
   * A version whose header the caller may fetch.
   *
   * @param withheld why they may not fetch its payload, if they may not
   */
  record Served(VersionEntity version, @Nullable Refusal withheld) {}

  /**
   * How the caller stands to the files of one owner or space.
   *
   * @param keeps whether they are the owner, or stand for one as a space's manager
   * @param seesBin whether they get the headers of what is in its bin, to write those again
   */
  private record Standing(Predicate<VersionEntity> sees, boolean keeps, boolean seesBin) {}

  @Inject private FileRecords files;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private Catalogue catalogue;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  public Download fetch(
      FileFilter.@Nullable Sight sight,
      String id,
      long version,
      Piece piece,
      @Nullable ByteRange range)
      throws IOException {
    return catalogue.open(find(sight, id, version, piece).objectId(), piece, range);
  }

  /** The version, if the caller may fetch this piece of it. A null sight sees every file. */
  public VersionEntity find(
      FileFilter.@Nullable Sight sight, String id, long version, Piece piece) {
    Served served = among(sight, List.of(new Fetch.VersionId(id, version))).getFirst().orThrow();
    if (piece == Piece.PAYLOAD && served.withheld() != null) {
      throw served.withheld();
    }
    return served.version();
  }

  /** The sight of a partner that names no roles, and so answers for its reader's itself. */
  public FileFilter.Sight ofAnyRole(OrganisationId partner, String id, long version) {
    VersionEntity stored =
        files.version(Ids.parse(id, "a file"), version).orElseThrow(Catalogue::noSuchFile);
    Set<RoleId> named =
        files
            .spaceOf(stored.fileId())
            .map(spaceId -> rights.readingRoles(spaceId, partner))
            .orElseGet(() -> stored.policy().rolesIn(partner));
    return new FileFilter.Sight(partner, named, null);
  }

  /** Each is refused alike, whether it is missing or out of sight. */
  List<Attempt<Served>> among(FileFilter.@Nullable Sight sight, List<Fetch.VersionId> asked) {
    List<Fetch.VersionId> wanted =
        asked.stream()
            .map(one -> new Fetch.VersionId(Ids.parse(one.fileId(), "a file"), one.version()))
            .toList();
    Map<Fetch.VersionId, VersionEntity> versions = files.versionsAmong(wanted);
    Map<String, FileEntity> byId =
        files
            .withPolicies(wanted.stream().map(Fetch.VersionId::fileId).distinct().toList())
            .stream()
            .collect(Collectors.toMap(FileEntity::id, file -> file));
    Set<String> present = outsideBins(byId.values());
    Map<String, Standing> standings = new HashMap<>();
    return Attempt.each(
        wanted,
        one -> {
          VersionEntity version = versions.get(one);
          FileEntity file = byId.get(one.fileId());
          if (version == null || file == null) {
            throw Catalogue.noSuchFile();
          }
          Standing standing = standings.computeIfAbsent(file.ownerId(), _ -> standing(sight, file));
          if (present.contains(file.id()) && standing.sees().test(version)) {
            return new Served(version, sight == null ? null : withheld(version, standing.keeps()));
          } else if (standing.seesBin()) {
            return new Served(version, Catalogue.noSuchFile());
          }
          throw Catalogue.noSuchFile();
        });
  }

  private Set<String> outsideBins(Collection<FileEntity> found) {
    Set<String> present = new HashSet<>();
    Map<String, List<String>> bySpace = new HashMap<>();
    for (FileEntity file : found) {
      if (file.spaceId() != null) {
        bySpace.computeIfAbsent(file.ownerId(), _ -> new ArrayList<>()).add(file.id());
      } else if (!file.isBinned()) {
        present.add(file.id());
      }
    }
    bySpace.forEach(
        (id, its) -> present.addAll(transactions.call(() -> trees.presentAmong(id, its))));
    return present;
  }

  private Standing standing(FileFilter.@Nullable Sight sight, FileEntity file) {
    String spaceId = file.spaceId();
    if (sight == null) {
      return new Standing(_ -> true, false, spaceId != null);
    }
    FileFilter.Sight here = spaceId == null ? sight : rights.within(sight, spaceId).orElse(null);
    if (here == null) {
      return new Standing(_ -> false, false, false);
    }
    boolean keeps = file.ownerId().equals(here.ownerId());
    return new Standing(
        version ->
            keeps
                || (!version.withdrawn()
                    && !Collections.disjoint(
                        here.roles(), version.policy().rolesIn(here.organisation()))),
        keeps,
        keeps && spaceId != null);
  }

  private @Nullable Refusal withheld(VersionEntity version, boolean fromKeeper) {
    if (fromKeeper) {
      return version.recalledByAdministrator() ? Keeping.boundByAdministrator() : null;
    } else if (!version.hasEnded(clock.instant())) {
      return null;
    }
    return Refusal.notAllowed(
        (version.recalled()
                ? "This file was recalled"
                : "This file expired at " + version.expires())
            + ": ask its owner for a new copy.");
  }
}
