package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** What a commit must pass before any lock is taken. */
@ApplicationScoped
public class CommitChecks {
  /**
   * A commit that its writer may make.
   *
   * @param entry null for an own file
   */
  record Checked(Commit commit, RoleStanza stanza, @Nullable Entry entry) {}

  @Inject private Gateway gateway;
  @Inject private HeaderChecks checks;
  @Inject private Readers readers;
  @Inject private SpaceRights rights;
  @Inject private FileRecords files;

  /** The check of one request's commits, to a space or else to the user's own files. */
  Function<Commit, Checked> of(String userId, @Nullable String spaceId) {
    var passed = new Passed();
    if (spaceId == null) {
      Epoch epoch = gateway.epoch();
      return commit -> noted(own(epoch, userId, commit, passed), passed);
    }
    SpaceAccess access = editing(userId, spaceId);
    return commit -> noted(inSpace(access, userId, commit, passed), passed);
  }

  SpaceAccess editing(String userId, String spaceId) {
    return rights.require(userId, spaceId, SpaceRight.EDIT).writable();
  }

  /**
   * The file of a version that this user has written, so that one who missed the answer can ask
   * again.
   */
  Optional<FileEntity> writtenBy(String userId, VersionEntity version) {
    Optional<FileEntity> file =
        files
            .find(version.fileId())
            .filter(its -> userId.equals(its.ownerId()) || userId.equals(version.writerId()));
    file.map(FileEntity::spaceId).ifPresent(id -> rights.require(userId, id, SpaceRight.READ));
    return file;
  }

  private Checked own(Epoch epoch, String ownerId, Commit commit, Passed passed) {
    if (commit.entry() != null) {
      throw Refusal.notFound("You have no such upload to a space: begin it again.");
    } else if (commit.mark() != null && commit.mark().length() > Commit.MAX_MARK_LENGTH) {
      throw Refusal.tooLarge(
          "A content mark has up to " + Commit.MAX_MARK_LENGTH + " bytes: commit without it.");
    }
    RoleStanza stanza = checks.checked(epoch, ownerId, commit.header(), passed);
    checks.checkReachesReaders(epoch, stanza, passed);
    return new Checked(commit, stanza, null);
  }

  private Checked inSpace(SpaceAccess access, String userId, Commit commit, Passed passed) {
    Entry entry = entryOf(access, commit);
    RoleStanza stanza =
        checks.checkedInSpace(
            access, userId, commit.fileId(), commit.version(), commit.header(), passed);
    if (!userId.equals(HeaderChecks.firstWriter(stanza))) {
      throw Refusal.notAllowed("This version is signed as someone else's: seal the file yourself.");
    }
    return new Checked(commit, stanza, entry);
  }

  private static Entry entryOf(SpaceAccess access, Commit commit) {
    if (commit.entry() == null || commit.mark() != null) {
      throw Refusal.invalid("A commit in a space has the file's next entry, and no content mark.");
    }
    Entry entry = Entry.parse(commit.entry()).verify(access.id(), access.space().editorKey());
    Position position = entry.position();
    if (!position.id().equals(commit.fileId())
        || position.version() != commit.version()
        || position.folder()
        || position.removed()) {
      throw Refusal.invalid("This entry is not that of the version which is being committed.");
    }
    return entry;
  }

  /** Notes that the writer's device is in use. */
  private Checked noted(Checked checked, Passed passed) {
    DeviceCertificate writer = checked.stanza().writer();
    String deviceId = writer.deviceId();
    if (deviceId != null) {
      passed.once("use", deviceId, () -> readers.useDevice(writer.userId(), deviceId));
    }
    return checked;
  }
}
