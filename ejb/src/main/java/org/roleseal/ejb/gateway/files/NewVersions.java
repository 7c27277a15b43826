package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.Surroundings;
import org.roleseal.ejb.gateway.spaces.Tree;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Makes checked commits their files' next versions, and records that. It asks the database about
 * all of them at once, and one that is refused changes nothing. Needs the owner's lock.
 */
@ApplicationScoped
public class NewVersions {
  /**
   * A commit with its object.
   *
   * @param newFileId the id that an own file gets, if its owner has none of this name
   * @param payload makes the object durable unless it is already, and gives its payload's length
   */
  record Arriving(
      CommitChecks.Checked checked,
      String name,
      String newFileId,
      String objectId,
      LongSupplier payload) {
    Commit commit() {
      return checked.commit();
    }

    RoleStanza stanza() {
      return checked.stanza();
    }
  }

  private record Added(FileEntity file, VersionEntity version, RoleStanza stanza) {}

  @Inject private CommitChecks commitChecks;
  @Inject private HeaderChecks checks;
  @Inject private Trees trees;
  @Inject private FileRecords files;
  @Inject private GatewayChain capsules;
  @Inject private Grading grading;
  @Inject private Holds holds;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** Gives each commit's file. The space is null for the user's own files. */
  List<Attempt<FileEntity>> add(
      String userId, @Nullable String spaceId, List<Attempt<Arriving>> all) {
    List<Arriving> open = Attempt.passed(all);
    Consumer<RoleStanza> unused = checks.unusedAmong(open.stream().map(Arriving::stanza).toList());
    Function<Arriving, Added> place =
        spaceId == null ? amongOwn(userId, open) : inSpace(userId, spaceId, open);
    List<Attempt<Added>> outcomes =
        Attempt.then(
            all,
            one -> {
              unused.accept(one.stanza());
              return place.apply(one);
            });
    List<Added> added = Attempt.passed(outcomes);
    files.save(
        added.stream().map(Added::file).toList(), added.stream().map(Added::version).toList());
    added.forEach(one -> capsules.link(one.stanza(), one.file(), one.version().version(), null));
    trail.recordHeaders(AuditKind.WRITE, added.stream().map(Added::stanza).toList());
    return Attempt.then(outcomes, Added::file);
  }

  /** In a space, an upload's name is its entry's id. */
  static void checkBegunFor(String name, Commit commit) {
    if (!name.equals(commit.fileId())) {
      throw Refusal.invalid("This upload was begun for another entry: begin one for this file.");
    }
  }

  private Function<Arriving, Added> amongOwn(String ownerId, List<Arriving> all) {
    Map<String, FileEntity> named = new HashMap<>();
    files
        .named(ownerId, all.stream().map(Arriving::name).toList())
        .forEach(file -> named.put(file.name(), file));
    Consumer<String> idUnused =
        checks.idsUnusedAmong(
            all.stream()
                .filter(one -> !named.containsKey(one.name()))
                .map(Arriving::newFileId)
                .toList());
    return one -> {
      FileEntity file =
          Optional.ofNullable(named.get(one.name()))
              .orElseGet(() -> new FileEntity(one.newFileId(), ownerId, one.name()));
      if (!file.id().equals(one.commit().fileId())
          || file.version() + 1 != one.commit().version()) {
        throw Refusal.conflict(
            "This name was written or removed meanwhile: make the header again for its new"
                + " version.");
      } else if (file.version() == 0) {
        idUnused.accept(file.id());
      }
      VersionEntity version = advance(file, one);
      version.keepContentMark(one.commit().mark(), one.stanza().writer().deviceId());
      named.put(one.name(), file);
      return new Added(file, version, one.stanza());
    };
  }

  private Function<Arriving, Added> inSpace(String userId, String spaceId, List<Arriving> all) {
    Tree tree = trees.lock(spaceId);
    SpaceAccess access = commitChecks.editing(userId, spaceId);
    Surroundings around = tree.around(all.stream().map(NewVersions::entryOf).toList());
    Map<String, FileEntity> byId = new HashMap<>();
    files
        .withPolicies(all.stream().map(Arriving::name).toList())
        .forEach(file -> byId.put(file.id(), file));
    return one -> {
      HeaderChecks.checkPolicyOf(access, one.stanza());
      checkBegunFor(one.name(), one.commit());
      Optional.ofNullable(around.current(entryOf(one)))
          .ifPresent(entry -> holds.checkMove(entry, entryOf(one).position().parentId()));
      // This refuses the id of a file in another place.
      tree.write(around, entryOf(one), userId);
      FileEntity file = byId.computeIfAbsent(one.name(), id -> FileEntity.inSpace(spaceId, id));
      VersionEntity version = advance(file, one);
      version.writtenBy(userId);
      file.follow(version);
      tree.resize(file, version.sealedLength());
      return new Added(file, version, one.stanza());
    };
  }

  private VersionEntity advance(FileEntity file, Arriving one) {
    RoleStanza stanza = one.stanza();
    VersionEntity version =
        file.advance(
            one.objectId(),
            one.payload().getAsLong(),
            stanza.capsule().policy(),
            stanza.contents().expires(),
            clock.instant());
    grading.written(file, version, one.commit().header(), stanza);
    return version;
  }

  private static Entry entryOf(Arriving one) {
    return requireNonNull(one.checked().entry());
  }
}
