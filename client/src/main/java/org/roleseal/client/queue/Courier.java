package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.spaces.Changes;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.writing.SpaceWriter;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;

/** Makes a job's requests, without the space's lock, and hands the outcome to the planner. */
final class Courier {
  /** Each holds its parts on the one heap, whichever space it is for. */
  private static final Semaphore LARGE_UPLOADS = new Semaphore(2);

  private final SpaceLink link;
  private final Overlay view;
  private final Planner planner;
  private final Conflicts conflicts;
  private final Quota quota;

  Courier(SpaceLink link, Overlay view, Planner planner, Conflicts conflicts, Quota quota) {
    this.link = link;
    this.view = view;
    this.planner = planner;
    this.conflicts = conflicts;
    this.quota = quota;
  }

  void run(Job job, SpaceWriter writer) throws IOException {
    switch (job) {
      case Job.Revise revise -> revise(revise);
      case Job.Upload upload -> uploadInTurn(upload, writer);
      case Job.Recognise recognise -> recognise(recognise.change());
    }
  }

  private void revise(Job.Revise job) throws IOException {
    OpenSpace space = link.space();
    var change =
        new Changes.Change(space.folderWithId(job.next().parentId()), job.next(), job.attributes());
    SpaceEntry made = space.changes().apply(List.of(change)).getFirst();
    synchronized (view) {
      planner.revised(made);
    }
  }

  private void uploadInTurn(Job.Upload job, SpaceWriter writer) throws IOException {
    int permits = job.change().isLarge() ? 1 : 0;
    LARGE_UPLOADS.acquireUninterruptibly(permits);
    try {
      upload(job, writer);
    } finally {
      LARGE_UPLOADS.release(permits);
    }
  }

  private void upload(Job.Upload job, SpaceWriter writer) throws IOException {
    Change change = job.change();
    Content content = requireNonNull(change.content());
    try (WriteBuffer buffer = job.buffer();
        InputStream plaintext = buffer == null ? copyOf(change) : streamOf(buffer)) {
      if (plaintext == null) {
        return;
      }
      Folder folder = link.space().folderWithId(job.next().parentId());
      SpaceEntry made;
      try {
        made = writer.store(folder, job.next(), job.attributes(), plaintext, repeatable(change));
      } catch (RolesealException e) {
        throw Failures.withName(e, folder.pathOf(job.attributes().name()), change.id());
      }
      synchronized (view) {
        view.index.learn(made);
        quota.noteStored(content.size());
        planner.stored(change, content);
      }
    }
  }

  private SpaceWriter.Repeatable repeatable(Change change) {
    return new SpaceWriter.Repeatable(
        HashedName.of(view.queue.folder().path().toString(), change.id()),
        change.size(),
        digest -> {
          synchronized (view) {
            planner.attempting(change, digest);
          }
        });
  }

  /** The header shows the digest, so no file is opened. */
  private void recognise(Change change) throws IOException {
    Optional<Change.Attempt> ours;
    try {
      FileInfo next = link.fileOf(new Content.Stored(change.id(), change.base() + 1, 0));
      RoleStanza stanza = new VersionOpener(link.session).signed(next).stanza();
      Bytes digest = requireNonNull(stanza.contents().binding()).payloadDigest();
      ours = change.attempts().stream().filter(one -> one.digest().equals(digest)).findAny();
    } catch (RolesealException.NotFound e) {
      ours = Optional.empty();
    }
    synchronized (view) {
      if (ours.isPresent()) {
        planner.stored(change, ours.get().content());
      } else {
        planner.overtaken(change);
      }
    }
  }

  /** Null if the version that the change copies is gone. */
  private @Nullable InputStream copyOf(Change change) throws IOException {
    FileInfo source = link.fileOf((Content.Stored) requireNonNull(change.content()));
    try (OpenedVersion version = new VersionOpener(link.session).open(source)) {
      return version.plaintext();
    } catch (RolesealException.NotFound e) {
      // To someone who has been taken off the space nothing is found, and this refuses them.
      view.index.follow(link.space());
      synchronized (view) {
        Change now = view.queue.queued(change.id()).change;
        if (Objects.equals(now.content(), change.content())) {
          conflicts.lostItsSource(now);
        }
      }
      return null;
    }
  }

  private InputStream streamOf(WriteBuffer buffer) {
    return new BulkStream() {
      private long position;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (view.queue.isClosed()) {
          throw new ClosedChannelException();
        }
        int count = buffer.read(position, ByteBuffer.wrap(into, offset, length));
        position += Math.max(count, 0);
        return count;
      }
    };
  }
}
