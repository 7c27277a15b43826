package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.protocol.UploadingParty;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Slot;

/**
 * The next version of one file in a space, committed together with its entry's next revision. It
 * replaces one version, and no other: it is made again after a conflict only if that is still the
 * latest.
 */
final class EntryUpload implements UploadingParty, UploadProtocol.Placement {
  private final OpenSpace space;
  private final SealerCache sealers;
  private final boolean isNew;
  private Folder folder;
  private Position next;
  private Attributes attributes;
  private boolean mayBeStale;
  private boolean lost;
  private SpaceWriter.@Nullable Repeatable job;

  /**
   * @param next the revision that will have the new version
   */
  EntryUpload(
      OpenSpace space, SealerCache sealers, Folder folder, Position next, Attributes attributes) {
    this.space = space;
    this.sealers = sealers;
    this.folder = folder;
    this.next = next;
    this.attributes = attributes;
    isNew = next.revision() == 1;
  }

  String id() {
    return next.id();
  }

  void repeatAs(SpaceWriter.Repeatable repeatable) {
    job = repeatable;
  }

  @Nullable String jobId() {
    return job == null ? null : job.jobId();
  }

  /** The revision that was committed with this version. */
  SpaceEntry entry(FileInfo stored) {
    String user = space.session().account().user();
    var claims = new SpaceEntry.Claims(stored.size(), user, stored.written(), false, null, false);
    return new SpaceEntry(folder, next, attributes, claims);
  }

  /** Where the file is now, which may not be where it was when the upload began. */
  String path() {
    return folder.pathOf(attributes.name());
  }

  @Override
  public String ownerId() {
    return space.id();
  }

  @Override
  public Keys keys(boolean renewed) throws IOException {
    mayBeStale |= renewed;
    return new Keys(renewed ? sealers.renewed() : sealers.current(), Optional.empty());
  }

  @Override
  public Instant dateFor(String fileId) {
    return space.session().now().truncatedTo(ChronoUnit.SECONDS);
  }

  @Override
  public Upload status(String uploadId) throws IOException {
    return space.session().gateway().upload(uploadId);
  }

  @Override
  public Commit commit(
      String fileId, long version, Keys keys, FileKey key, UploadProtocol.Sent sent, Instant dated)
      throws IOException {
    if (mayBeStale) {
      catchUp();
    }
    if (job != null) {
      job.beforeCommit().on(sent.digest());
    }
    var slot = new Slot(space.id(), id(), next.version());
    Authorship authorship = Authorship.of(keys.sealer().author(), slot, sent.digest(), dated);
    Header header =
        keys.sealer()
            .headerInSpace(
                key, Binding.inSpace(space.editorKey(), slot, authorship, sent.digest()), dated);
    return new Commit(
        id(), next.version(), header.encode(), null, space.sign(next, attributes).encode());
  }

  @Override
  public FileInfo commit(String uploadId, Commit commit) throws IOException {
    return space.session().gateway().commit(uploadId, commit);
  }

  @Override
  public void committed(Commit commit, Instant dated, FileInfo stored) throws IOException {
    if (stored.space() == null
        || !stored.space().id().equals(space.id())
        || stored.version() != commit.version()) {
      throw GatewayChecks.FILES.anotherFile(path());
    }
    space.signed().seen().advance(List.of(Entry.parse(requireNonNull(commit.entry()))));
  }

  @Override
  public void abort(String uploadId) throws IOException {
    space.session().gateway().abortUpload(uploadId);
  }

  @Override
  public boolean isConflict(Exception failure) {
    return failure instanceof RolesealException.Conflict && !lost;
  }

  /** If a colleague was quicker, this spares sending the payload. */
  @Override
  public UploadCheck remembered() {
    return upload -> {
      if (!upload.fileId().equals(id())) {
        throw GatewayChecks.FILES.anotherFile(path());
      } else if (upload.version() != next.version()) {
        catchUp();
      }
    };
  }

  /** Follows a rename or a move, and gives up after any other change. */
  private void catchUp() throws IOException {
    if (isNew) {
      if (space.tree().child(folder, attributes.name()).isPresent()) {
        throw lose("was stored by someone else in the meantime");
      } else if (!folder.id().equals(space.id())
          && space.tree().withId(folder.id()).filter(one -> !one.isBinned()).isEmpty()) {
        throw lose("lost its folder, which was removed in the meantime");
      }
      return;
    }
    SpaceEntry now = space.tree().withId(id()).filter(one -> !one.isBinned()).orElse(null);
    if (now == null) {
      throw lose("was removed in the meantime");
    } else if (now.version() != next.version() - 1) {
      throw lose(
          "got version %d from %s in the meantime"
              .formatted(now.version(), Names.quote(now.claims().changedBy())));
    }
    folder = now.parent();
    next = now.position().withNextVersion();
    attributes = attributes.named(now.name());
  }

  private RolesealException lose(String how) {
    lost = true;
    return new RolesealException.Conflict(
        "%s %s, so yours was not stored: look at what is there now, and put yours again or under another name."
            .formatted(Names.quote(path()), how));
  }
}
