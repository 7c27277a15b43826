package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.api.wire.status.UpgradeCounts;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.GatewayStatusRecords;
import org.roleseal.persistence.gateway.GradeFilter;
import org.roleseal.persistence.gateway.Protection;
import org.roleseal.persistence.gateway.VersionCounts;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Brings an owner's versions to today's format, each by itself. Who may read a version stays as it
 * is, and so no header is recalled and no recall is lifted.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UpgradeBean {
  /** Each may name thousands of roles. */
  private static final int VERSIONS_PER_PAGE = 100;

  private static final GradeFilter CLASSICAL =
      GradeFilter.of(Protection.FORMAT_1, Protection.CLASSICAL_HEADER);
  private static final GradeFilter EVER_CLASSICAL =
      GradeFilter.of(Protection.FORMAT_1, Protection.CLASSICAL_HEADER, Protection.OLD_FILE_KEY);

  private static final String RECALLED_BY_ADMINISTRATOR =
      "An administrator has recalled it, so it opens for nobody: ask one to lift that with"
          + " 'unrecall', or remove and purge it.";

  @Inject private Owners owners;
  @Inject private SpaceRights rights;
  @Inject private Readers readers;
  @Inject private PartnerViews views;
  @Inject private Entries entries;
  @Inject private HeaderChecks checks;
  @Inject private Replacements replacements;
  @Inject private FileRecords files;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private GatewayStatusRecords records;
  @Inject private VersionCounts counts;
  @Inject private StoreTasks tasks;
  @Inject private Trail trail;

  /**
   * Only the authority knows the exposed generation, so the caller brings it from there.
   *
   * @param spaceId of a space that the caller manages; null for their own files
   */
  public UpgradeCounts count(long exposedGeneration, @Nullable String spaceId) {
    Viewer viewer = owners.activeViewer();
    String ownerId = spaceId == null ? viewer.caller().id() : managed(viewer, spaceId);
    Board board = viewer.epoch().board();
    return new UpgradeCounts(
        counts.count(ownerId, improvable(board, exposedGeneration, false)),
        counts.count(ownerId, improvable(board, exposedGeneration, true)),
        counts.count(ownerId, EVER_CLASSICAL.orThrough(exposedGeneration)));
  }

  /** Lists either those in the bin, or the others. */
  public Page<DueVersion> due(
      long exposedGeneration, boolean rekey, boolean binned, @Nullable String cursor) {
    Viewer viewer = owners.activeViewer();
    Epoch epoch = viewer.epoch();
    List<VersionEntity> versions =
        records.versions(
            viewer.caller().id(),
            improvable(epoch.board(), exposedGeneration, rekey),
            binned,
            after(cursor),
            VERSIONS_PER_PAGE + 1);
    return Paging.page(
        describe(viewer, versions, binned),
        VERSIONS_PER_PAGE,
        due ->
            List.of(
                binned ? due.version().id() : due.version().name(),
                Long.toString(due.version().version())),
        due -> due);
  }

  /** Lists a space's versions, those in its bin too. A manager upgrades them by rewrites. */
  public Page<DueVersion> dueIn(
      String spaceId, long exposedGeneration, boolean rekey, @Nullable String cursor) {
    Viewer viewer = owners.activeViewer();
    Epoch epoch = viewer.epoch();
    GradeFilter filter = improvable(epoch.board(), exposedGeneration, rekey);
    // A file in a space has no name, and so goes by its id, as one in the bin does.
    List<VersionEntity> versions =
        records.versions(
            managed(viewer, spaceId), filter, true, after(cursor), VERSIONS_PER_PAGE + 1);
    Boards boards = views.boards(epoch);
    return Paging.page(
        entries.ofVersions(versions),
        VERSIONS_PER_PAGE,
        found -> List.of(found.id(), Long.toString(found.version())),
        found ->
            new DueVersion(
                Catalogue.describe(boards, epoch.organisation(), found),
                found.recalledByAdministrator() ? RECALLED_BY_ADMINISTRATOR : null));
  }

  private String managed(Viewer viewer, String spaceId) {
    return rights
        .require(viewer.caller().id(), Ids.parse(spaceId, "a space"), SpaceRight.MANAGE)
        .id();
  }

  public void upgrade(String id, long number, VersionUpgrade upgrade) {
    tasks.attempt(
        owners.attempt(
            AuditKind.UPGRADE,
            id,
            viewer -> {
              FileEntity seen = owners.owned(viewer, id);
              RoleStanza stanza =
                  checks.checked(
                      viewer.epoch(), seen.ownerId(), upgrade.replacement().header(), new Passed());
              return owners.change(seen, file -> apply(viewer, file, number, upgrade, stanza));
            }));
  }

  /** Returns the object for which the store has a task. */
  private List<String> apply(
      Viewer viewer, FileEntity file, long number, VersionUpgrade upgrade, RoleStanza stanza) {
    Replacement next = upgrade.replacement();
    VersionEntity old = files.version(file.id(), number).orElseThrow(Catalogue::noSuchFile);
    String obstacle = obstacle(viewer.epoch(), reach(viewer), old);
    if (obstacle != null) {
      throw Refusal.notAllowed(obstacle);
    } else if (!file.name().equals(upgrade.name())) {
      throw Replacements.changedMeanwhile();
    }
    replacements.checkFits(old, next, stanza);
    if (!Replacements.keepsTerms(old, stanza)) {
      throw Refusal.invalid("An upgrade keeps a version's policy and expiry: share it instead.");
    }
    // Its owner holds a role that reads the header, and so needs no other.
    formerStanzas.forget(old);
    String uploadId = next.uploadId() == null ? null : Ids.parse(next.uploadId(), "an upload");
    checks.unusedAmong(List.of(stanza)).accept(stanza);
    replacements.replace(file, new NextHeader(old, next.header(), uploadId, stanza));
    Event event = trail.describe(new Event(AuditKind.UPGRADE), stanza);
    trail.record(uploadId == null ? event : event.detail("rekeyed"));
    return List.of(old.objectId());
  }

  /** Picks only what would come out better today, so that a second run has nothing to do. */
  private static GradeFilter improvable(Board board, long exposedGeneration, boolean rekey) {
    String recovery = board.heading().recovery();
    if (recovery != null && !Recipient.parse(recovery).isPostQuantum()) {
      return GradeFilter.of(Protection.FORMAT_1);
    }
    return rekey && exposedGeneration < board.generation()
        ? EVER_CLASSICAL.orThrough(exposedGeneration)
        : CLASSICAL;
  }

  private List<DueVersion> describe(Viewer viewer, List<VersionEntity> versions, boolean binned) {
    Epoch epoch = viewer.epoch();
    Boards boards = views.boards(epoch);
    Set<RoleId> reach = reach(viewer);
    Map<String, VersionEntity> byPlace =
        versions.stream()
            .collect(Collectors.toMap(one -> one.fileId() + one.version(), one -> one));
    return entries.ofVersions(versions).stream()
        .map(
            found ->
                new DueVersion(
                    Catalogue.describe(boards, epoch.organisation(), found),
                    binned
                        ? "It is in the bin: restore it first, or purge it."
                        : obstacle(
                            epoch,
                            reach,
                            requireNonNull(byPlace.get(found.id() + found.version())))))
        .toList();
  }

  /** An administrator's own reach is every role, which is for seeing files and not for opening. */
  private Set<RoleId> reach(Viewer viewer) {
    return viewer.epoch().reach(readers.roles(viewer.caller().id()));
  }

  private static @Nullable String obstacle(Epoch epoch, Set<RoleId> reach, VersionEntity version) {
    if (version.recalledByAdministrator()) {
      return RECALLED_BY_ADMINISTRATOR;
    } else if (Collections.disjoint(reach, version.policy().rolesIn(epoch.organisation()))) {
      return "You hold no role that reads it: ask an administrator for one, or for a hand-over to"
          + " someone who has one.";
    }
    return null;
  }

  private static GatewayStatusRecords.After after(@Nullable String cursor) {
    List<String> key = Paging.key(cursor, 2);
    if (!key.getLast().matches("\\d{0,18}")) {
      throw Refusal.invalid("The parameter 'after' must be the 'next' of the page before.");
    }
    return new GatewayStatusRecords.After(key.getFirst(), Long.parseLong("0" + key.getLast()));
  }
}
