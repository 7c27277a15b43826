package org.roleseal.client.queue;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which open file belongs to which entry, and which version of each file the user last had. */
final class OpenFiles {
  private static final int MOST_REMEMBERED = 100_000;

  /** What ties an open file to the tree. */
  static final class Link {
    /** What it was when it was last looked at in the tree. */
    Stat seen;

    Place place;

    /** Null once the file is removed or replaced, or a later open has got a later version. */
    @Nullable String id;

    /** Whether a colleague's version has taken its entry, so that a save is a conflict. */
    boolean outdated;

    /** Whether its last writer has gone without saving, so that it must not be read any more. */
    volatile boolean givenUp;

    long base;
    int users;
    int writers;
    volatile boolean dirty;
    volatile Content.@Nullable Stored origin;
    @Nullable Emptying emptying;

    Link(Node node) {
      seen = node.stat();
      place = node.place();
      id = node.id();
      base = node.base();
      dirty = node.change().isDraft();
      origin = node.content() instanceof Content.Stored version ? version : null;
    }

    void endEmptying() {
      if (emptying != null) {
        emptying.end();
        emptying = null;
      }
    }

    Stamp stamp() {
      return new Stamp(seen.modified(), seen.executable());
    }

    void stamp(Stamp next) {
      seen =
          new Stat(
              seen.id(), false, seen.size(), seen.version(), next.modified(), next.executable());
    }
  }

  private final Map<String, OpenFile> linked = new HashMap<>();

  /** Those that were open when their entry was removed. */
  private final Map<OpenFile, String> unlinked = new HashMap<>();

  private final LinkedHashMap<String, Long> lastHad = new LinkedHashMap<>();
  private int count;

  boolean isEmpty() {
    return count == 0;
  }

  /** The open file that has the node's content of today. One that is behind it is let go. */
  @Nullable OpenFile of(Node node) {
    OpenFile file = linked.get(node.id());
    if (file == null || file.link.dirty || file.link.base == node.base()) {
      return file;
    }
    outdate(node.id());
    return null;
  }

  /** Its channels go on, and what they save becomes a conflict copy. */
  void outdate(String id) {
    OpenFile file = linked.remove(id);
    if (file != null) {
      file.link.id = null;
      file.link.outdated = true;
    }
  }

  @Nullable OpenFile withId(String id) {
    return linked.get(id);
  }

  void add(OpenFile file) {
    linked.put(file.link.seen.id(), file);
    count++;
  }

  void forget(OpenFile file) {
    if (file.link.id != null) {
      unlink(file.link.id);
    }
    unlinked.remove(file);
    count--;
  }

  /** Its channels go on, and what they write is kept nowhere. */
  void unlink(String id) {
    OpenFile file = linked.remove(id);
    if (file != null) {
      file.link.id = null;
      unlinked.put(file, id);
    }
  }

  /** Lets an open file follow its content to another entry. */
  void relink(String id, Change to, long base) {
    OpenFile file = linked.remove(id);
    if (file != null) {
      link(file, to, base);
    }
  }

  void link(OpenFile file, Change to, long base) {
    linked.put(to.id(), file);
    file.link.id = to.id();
    file.link.place = to.place();
    file.link.base = base;
    file.link.outdated = false;
  }

  /**
   * Whether a program is still at work on what a change would send or remove. An editor that keeps
   * its document open is not, once it has forced all that it wrote.
   */
  boolean isBusy(Queued queued) {
    Change change = queued.change;
    OpenFile file = linked.get(change.id());
    if (change.removed() || file == null || file.link.writers == 0) {
      return change.removed() && unlinked.containsValue(change.id());
    }
    return file.link.dirty || file.size() == 0 || queued.kind != TemporaryNames.Kind.ORDINARY;
  }

  /** Notes that the user has read or written this version. */
  void had(String fileId, long version) {
    lastHad.putLast(fileId, Math.max(version, lastHad.getOrDefault(fileId, 0L)));
    if (lastHad.size() > MOST_REMEMBERED) {
      lastHad.pollFirstEntry();
    }
  }

  /**
   * The version that wholly new content replaces. An editor reads a file long before it saves, so
   * that is the one which the user last had, and a later one makes the save a conflict.
   */
  long baseOfNewContent(Node node) {
    return node.change().hasSave()
        ? node.base()
        : Math.min(node.base(), lastHad.getOrDefault(node.id(), Long.MAX_VALUE));
  }

  /** Notes that this content has become this version of the file. */
  void stored(String id, Content content, long version) {
    had(id, version);
    OpenFile file = linked.get(id);
    if (file != null) {
      file.link.base = version;
      if (file.link.emptying != null) {
        file.link.emptying.noteStored(content);
      }
      if (content.equals(file.link.origin)) {
        file.link.origin = new Content.Stored(id, version, content.size());
      }
    }
  }
}
