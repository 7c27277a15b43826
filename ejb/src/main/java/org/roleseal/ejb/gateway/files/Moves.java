package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Tree;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Moves a file into a space, out of one, or from one to another, in one transaction. Its payloads
 * stay where they are, and become the versions of a new file with new headers. Every old header is
 * recalled, and no recall is lifted.
 */
@ApplicationScoped
public class Moves {
  /**
   * What a move asks for.
   *
   * @param arrival null if the file becomes the user's own
   * @param removal null if it was the user's own
   */
  private record Plan(
      String userId, FileEntity target, @Nullable Entry arrival, @Nullable Entry removal) {}

  /** Checks a version's header for its new place. */
  @FunctionalInterface
  private interface HeaderCheck {
    RoleStanza of(long version, Bytes header);
  }

  @Inject private Gateway gateway;
  @Inject private Owners owners;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private HeaderChecks checks;
  @Inject private StagedHeaders staged;
  @Inject private Quota quota;
  @Inject private Grading grading;
  @Inject private FileRecords files;
  @Inject private ReaderRecords users;
  @Inject private RecallRecords recalls;
  @Inject private FileHistoryRecords history;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private Transactions transactions;
  @Inject private Holds holds;
  @Inject private Trail trail;

  /** The user owns the file, or manages its space. */
  Rewritten move(
      String userId, FileEntity seen, String rewriteId, Move move, @Nullable String newName) {
    Plan plan = plan(userId, seen, move, newName);
    return transactions.call(
        () -> {
          users.lock(userId);
          Stream.of(seen, plan.target())
              .flatMap(file -> Stream.ofNullable(file.spaceId()))
              .sorted()
              .forEach(trees::lock);
          return apply(plan, owners.stillAs(seen), rewriteId);
        });
  }

  private Plan plan(String userId, FileEntity seen, Move move, @Nullable String newName) {
    String id = Ids.parse(move.fileId(), "a file");
    Entry removal = move.removal() == null ? null : Entry.parse(move.removal());
    if ((removal == null) != (seen.spaceId() == null)) {
      throw Refusal.invalid("A move has a removal exactly if the file leaves a space.");
    } else if (move.entry() == null && newName != null && removal != null) {
      return new Plan(
          userId, new FileEntity(id, userId, Names.checkFileName(newName)), null, removal);
    } else if (move.entry() == null || newName != null) {
      throw Refusal.invalid(
          "A move has an entry for a space, or else a new name for a file that leaves one.");
    }
    Entry arrival = Entry.parse(move.entry());
    String spaceId = arrival.position().spaceId();
    if (spaceId.equals(seen.spaceId())) {
      throw Refusal.invalid("Within its space, a file is moved by a new revision of its entry.");
    }
    rights.require(userId, spaceId, SpaceRight.EDIT);
    return new Plan(userId, FileEntity.inSpace(spaceId, id), arrival, removal);
  }

  private Rewritten apply(Plan plan, FileEntity file, String rewriteId) {
    FileEntity target = plan.target();
    holds.checkFree(file);
    Event left = trail.about(AuditKind.MOVE, file).detail("to " + place(target));
    long bytes = files.sealedLengthOf(file.id());
    if (plan.removal() != null) {
      leave(plan.userId(), file, plan.removal());
    }
    HeaderCheck check =
        plan.arrival() == null
            ? becomeOwn(target)
            : arrive(plan.userId(), plan.arrival(), file, target);
    quota.checkRoom(plan.userId(), target.spaceId(), 0, bytes);
    Rewritten done = passVersions(file, target, rewriteId, check);
    if (target.spaceId() != null) {
      trees.lock(target.ownerId()).resize(done.file(), bytes);
    }
    Event came = trail.describe(new Event(AuditKind.MOVE), done.last().stanza());
    trail.record(List.of(left, came.detail("from " + place(file))));
    return done;
  }

  private void leave(String userId, FileEntity file, Entry removal) {
    SpaceAccess from = rights.require(userId, file.ownerId(), SpaceRight.MANAGE).writable();
    Position position = removal.verify(from.id(), from.space().editorKey()).position();
    if (!position.id().equals(file.id()) || !position.removed()) {
      throw Refusal.invalid("This revision does not remove the file that is being moved.");
    }
    Tree tree = trees.lock(from.id());
    tree.purge(tree.change(removal, userId));
  }

  private HeaderCheck arrive(String userId, Entry arrival, FileEntity file, FileEntity target) {
    SpaceAccess to = rights.require(userId, target.ownerId(), SpaceRight.EDIT).writable();
    Position position = arrival.verify(to.id(), to.space().editorKey()).position();
    if (!position.id().equals(target.id()) || position.version() != file.version()) {
      throw Refusal.invalid("This entry is not that of the moved file's latest version.");
    }
    trees.lock(to.id()).receive(arrival, userId);
    var passed = new Passed();
    return (version, header) ->
        checks.checkedInSpace(to, userId, target.id(), version, header, passed);
  }

  private HeaderCheck becomeOwn(FileEntity target) {
    if (files.named(target.ownerId(), target.name()).isPresent()) {
      throw Refusal.invalid("You have a file of that name already: choose another name.");
    }
    checks.idsUnusedAmong(List.of(target.id())).accept(target.id());
    Epoch epoch = gateway.epoch();
    var passed = new Passed();
    return (_, header) -> {
      RoleStanza stanza = checks.checked(epoch, target.ownerId(), header, passed);
      checks.checkReachesReaders(epoch, stanza, passed);
      return stanza;
    };
  }

  private Rewritten passVersions(
      FileEntity file, FileEntity target, String rewriteId, HeaderCheck check) {
    recalls.recallAllOf(file.id(), Recaller.OWNER);
    history.moved(file, target);
    files.addSuccessor(file, target);
    StagedHeaders.Rule rule =
        (version, sent) -> {
          NextHeader next = checked(version, sent, check);
          formerStanzas.forget(version);
          grading.moved(file, target, version);
          files.pass(version, target);
          return Optional.of(next);
        };
    Rewritten done = staged.apply(file, target, rewriteId, rule);
    files.remove(files.reloaded(file));
    return done;
  }

  /** A version that stayed behind would be lost, so each must have its header. */
  private static NextHeader checked(
      VersionEntity version, StagedHeaders.@Nullable Sent sent, HeaderCheck check) {
    if (version.recalledByAdministrator()) {
      throw Keeping.boundByAdministrator();
    } else if (sent == null) {
      throw Refusal.conflict(
          "Version %d has no new header, and a move takes all versions: try again or, if it does not open for you, prune it."
              .formatted(version.version()));
    }
    return sent.checkedAs(check.of(version.version(), sent.header()), version);
  }

  /** By ids alone, so that no record in a space has the file's name as an own file. */
  private static String place(FileEntity file) {
    return file.spaceId() == null
        ? "the own file " + file.id()
        : SpaceMention.of(file.ownerId(), file.id()).toString();
  }
}
