package org.roleseal.client.queue;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/** What an open file does to its space. Those methods that the file calls take the space's lock. */
final class FileUses {
  private final Timing timing;
  private final Overlay view;
  private final OpenFiles files;
  private final Edits edits;
  private final Quota quota;

  FileUses(Timing timing, Overlay view, OpenFiles files, Edits edits, Quota quota) {
    this.timing = timing;
    this.view = view;
    this.files = files;
    this.edits = edits;
    this.quota = quota;
  }

  OpenFile use(Node node, boolean writer) throws IOException {
    if (node.isFolder()) {
      throw Errors.isAFolder();
    }
    OpenFile file = files.of(node);
    if (file == null) {
      WriteBuffer buffer =
          node.content() instanceof Content.Buffered saved
              ? WriteBuffer.of(queueFolder(), saved)
              : null;
      file = new OpenFile(this, new OpenFiles.Link(node), buffer, node.stat().size());
      files.add(file);
    }
    file.link.users++;
    file.link.writers += writer ? 1 : 0;
    return file;
  }

  /** With what has been written and not yet saved. */
  Stat statOf(Node node) {
    OpenFile file = files.withId(node.id());
    return file != null && file.link.dirty ? statOf(file) : node.stat();
  }

  Stat stat(OpenFile file) throws IOException {
    synchronized (view) {
      Node node = file.link.id == null ? null : view.withId(file.link.id);
      return node != null && file.equals(files.of(node)) ? statOf(node) : statOf(file);
    }
  }

  QueueFolder queueFolder() {
    return view.queue.folder();
  }

  void checkRoom(OpenFile file, long size) throws IOException {
    quota.check(
        size,
        () -> {
          synchronized (view) {
            Change queued = file.link.id == null ? null : view.queue.get(file.link.id);
            return queued == null ? 0 : queued.size();
          }
        });
  }

  void noteWrite(OpenFile file, boolean keepsContent) throws IOException {
    synchronized (view) {
      OpenFiles.Link open = file.link;
      Node node = open.dirty || open.id == null ? null : view.withId(open.id);
      if (node != null) {
        open.base = keepsContent ? open.base : Math.min(open.base, files.baseOfNewContent(node));
        open.stamp(node.stamp().next());
      }
      open.stamp(open.stamp().writtenAt(timing.now()));
      open.dirty = true;
    }
  }

  void save(OpenFile file, Content content, boolean untilWritten) throws IOException {
    synchronized (view) {
      if (untilWritten) {
        edits.saveUntilWritten(file, content);
      } else {
        edits.save(file, content);
      }
    }
  }

  void takeBackEmptying(OpenFile file) throws IOException {
    synchronized (view) {
      if (file.link.emptying != null) {
        file.link.emptying.takeBack();
        file.link.endEmptying();
      }
    }
  }

  /** Returns whether that was its last user. */
  boolean release(OpenFile file, boolean writer) throws IOException {
    synchronized (view) {
      OpenFiles.Link open = file.link;
      String id = open.id;
      boolean wasLastWriter = writer && --open.writers == 0;
      if (--open.users == 0) {
        files.forget(file);
        open.endEmptying();
      }
      if (wasLastWriter && id != null && !view.queue.isClosed()) {
        open.givenUp = open.dirty;
        if (open.givenUp) {
          files.unlink(id);
        }
        edits.written(id, timing.now());
      }
      return open.users == 0;
    }
  }

  private static Stat statOf(OpenFile file) {
    OpenFiles.Link open = file.link;
    return new Stat(
        requireNonNullElse(open.id, open.seen.id()),
        false,
        file.size(),
        open.dirty ? open.base + 1 : open.base,
        open.seen.modified(),
        open.seen.executable());
  }
}
