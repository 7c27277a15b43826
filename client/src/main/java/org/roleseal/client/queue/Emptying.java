package org.roleseal.client.queue;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A save of a file that was emptied by its opening, and not written since. A shell closes a copy of
 * the descriptor before its command writes, and FUSE cannot tell that close from the last. So the
 * empty file is queued, and the first write takes it back: a save that is cut off then leaves the
 * file as it was.
 */
final class Emptying {
  private final ChangeQueue queue;
  private final Change before;
  private final Content empty;
  private @Nullable Content unstored;

  /** Keeps the content that the queue had, until {@link #end}. */
  Emptying(ChangeQueue queue, Change before, Content empty) {
    this.queue = queue;
    this.before = before;
    this.empty = empty;
    unstored = before.content();
    if (before.content() instanceof Content.Buffered held) {
      queue.folder().retain(held.buffer());
    }
  }

  /** A draft has nothing to go back to, and a version that is copied may be removed meanwhile. */
  static boolean canGoBackTo(Change before) {
    return !before.isDraft() && !(before.content() instanceof Content.Stored);
  }

  void noteStored(Content content) {
    unstored = content.equals(unstored) ? null : unstored;
  }

  /** It is too late once the empty file is on its way, or has gone to another entry. */
  void takeBack() throws IOException {
    Change now = queue.get(before.id());
    if (now != null && empty.equals(now.content())) {
      Change back = now.saved(unstored, now.base()).stamped(before.stamp());
      if (!back.isNone() || !queue.queued(now.id()).sending) {
        queue.put(List.of(back), true);
      }
    }
  }

  void end() {
    if (before.content() instanceof Content.Buffered held) {
      queue.folder().release(held.buffer());
    }
  }
}
