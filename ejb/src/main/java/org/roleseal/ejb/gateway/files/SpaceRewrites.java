package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.ReplacementRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Gives versions in a space new headers, for its present policy or under a new file key. It lifts
 * no recall, and works in the bin and in an archived space too.
 */
@ApplicationScoped
public class SpaceRewrites {
  private record Sent(Fetch.VersionId place, Replacement replacement, RoleStanza stanza) {}

  private record Done(FileEntity file, String objectId, RoleStanza stanza) {}

  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private HeaderChecks checks;
  @Inject private Replacements replacing;
  @Inject private StagedHeaders staged;
  @Inject private FileRecords files;
  @Inject private RecallRecords recalls;
  @Inject private ReplacementRecords replacements;
  @Inject private StoreTasks tasks;
  @Inject private Transactions transactions;
  @Inject private Trail trail;

  /**
   * Any of the file's versions may get a header. A rekey must miss none that a reader could open.
   * Needs the space's lock.
   */
  Rewritten apply(String userId, FileEntity file, String rewriteId) {
    SpaceAccess access = managing(userId, file.ownerId());
    boolean rekey = staged.rekeysAny(file, rewriteId);
    var passed = new Passed();
    StagedHeaders.Rule rule =
        (version, sent) -> {
          if (sent != null) {
            RoleStanza stanza =
                checks.checkedInSpace(
                    access, userId, file.id(), version.version(), sent.header(), passed);
            return Optional.of(admitted(sent.checkedAs(stanza, version)));
          } else if (rekey && !version.recalled()) {
            throw Replacements.changedMeanwhile();
          }
          return Optional.empty();
        };
    Rewritten done = staged.apply(file, file, rewriteId, rule);
    Event event = trail.describe(new Event(AuditKind.SHARE), done.last().stanza());
    trail.record(done.last().rekeys() ? event.detail("rekeyed") : event);
    return done;
  }

  /** One transaction takes those of these headers that pass. Gives the file of each. */
  List<Attempt<FileEntity>> applyEach(
      String userId, String spaceId, List<NewHeaders.NewHeader> headers) {
    Attempt.checkCount(headers);
    List<Attempt<Done>> outcomes =
        trail.guard(
            () -> new Event(AuditKind.SHARE).file(SpaceMention.of(spaceId)),
            () -> {
              SpaceAccess access = managing(userId, spaceId);
              var passed = new Passed();
              List<Attempt<Sent>> sent =
                  Attempt.each(headers, one -> checked(access, userId, one, passed));
              return transactions.call(() -> replaceAll(userId, spaceId, sent));
            });
    tasks.attempt(Attempt.passed(outcomes).stream().map(Done::objectId).toList());
    for (int i = 0; i < headers.size(); i++) {
      Refusal refusal = outcomes.get(i).refusal();
      if (refusal != null) {
        trail.refuse(List.of(trail.aboutFile(AuditKind.SHARE, headers.get(i).fileId())), refusal);
      }
    }
    return Attempt.then(outcomes, Done::file);
  }

  private Sent checked(SpaceAccess access, String userId, NewHeaders.NewHeader one, Passed passed) {
    Replacement next = one.replacement();
    if (next.uploadId() != null) {
      throw Refusal.invalid(
          "A rekey takes all of a file's versions: make it a rewrite of that file.");
    }
    String id = Ids.parse(one.fileId(), "a file");
    return new Sent(
        new Fetch.VersionId(id, one.version()),
        next,
        checks.checkedInSpace(access, userId, id, one.version(), next.header(), passed));
  }

  private List<Attempt<Done>> replaceAll(String userId, String spaceId, List<Attempt<Sent>> all) {
    trees.lock(spaceId);
    SpaceAccess access = managing(userId, spaceId);
    List<Sent> open = Attempt.passed(all);
    List<String> ids = open.stream().map(one -> one.place().fileId()).distinct().toList();
    Map<String, FileEntity> inSpace =
        files.withPolicies(ids).stream()
            .filter(file -> spaceId.equals(file.spaceId()))
            .collect(Collectors.toMap(FileEntity::id, file -> file));
    Map<Fetch.VersionId, VersionEntity> versions =
        new HashMap<>(files.versionsAmong(open.stream().map(Sent::place).toList()));
    Consumer<RoleStanza> unused = checks.unusedAmong(open.stream().map(Sent::stanza).toList());
    List<Attempt<Done>> outcomes =
        Attempt.then(
            all,
            one -> {
              FileEntity file = inSpace.get(one.place().fileId());
              // A version that is named again is not found again.
              VersionEntity version = versions.remove(one.place());
              if (file == null || version == null) {
                throw Catalogue.noSuchFile();
              }
              HeaderChecks.checkPolicyOf(access, one.stanza());
              replacing.checkFits(version, one.replacement(), one.stanza());
              unused.accept(one.stanza());
              return replace(
                  file, new NextHeader(version, one.replacement().header(), null, one.stanza()));
            });
    List<Done> done = Attempt.passed(outcomes);
    replacements.forgetAllOf(done.stream().map(one -> one.file().id()).toList());
    trail.recordHeaders(AuditKind.SHARE, done.stream().map(Done::stanza).toList());
    return outcomes;
  }

  private Done replace(FileEntity file, NextHeader next) {
    VersionEntity version = replacing.replace(file, admitted(next));
    if (version.version() == file.version()) {
      file.follow(version);
    }
    return new Done(file, version.objectId(), next.stanza());
  }

  /** Recalls the version's earlier headers, if the new one is to shut a reader out. */
  private NextHeader admitted(NextHeader next) {
    if (next.version().recalledByAdministrator()) {
      throw Keeping.boundByAdministrator();
    }
    // A header that names no role beside the new one's lets nobody else in, and may be in use.
    if (next.rekeys()
        || !HeaderChecks.names(next.stanza().capsule().policy(), next.version().policy())) {
      recalls.withdraw(next.version());
    }
    return next;
  }

  private SpaceAccess managing(String userId, String spaceId) {
    return rights.require(userId, spaceId, SpaceRight.MANAGE);
  }
}
