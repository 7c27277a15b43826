package org.roleseal.client;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;

/** Goes through a listing with one page of it in memory. */
final class Cursor<T> {
  /** How many pages may be held at once, and how many may be empty in a row. */
  static final int MAX_PAGES = 10_000;

  private static final int MAX_POSITION_LENGTH = 4096;

  private final Request first;
  private final Server.Pages<T> pages;
  private final Deque<T> page = new ArrayDeque<>();
  private final Set<String> visited = new HashSet<>();
  private @Nullable String after;
  private boolean ended;

  Cursor(Request first, Server.Pages<T> pages) {
    this.first = first;
    this.pages = pages;
  }

  boolean hasNext() throws IOException {
    for (int empty = 0; page.isEmpty() && !ended; empty++) {
      if (empty == MAX_PAGES) {
        throw faulty("has no end");
      }
      Page<T> fetched = pages.fetch(first.with("after", after));
      page.addAll(fetched.items());
      after = fetched.next();
      ended = after == null;
      if (after != null && after.length() > MAX_POSITION_LENGTH) {
        throw faulty("goes on at a position that is too long");
      } else if (after != null && !visited.add(Journal.nameFor(after))) {
        throw faulty("goes round in a circle");
      }
    }
    return !page.isEmpty();
  }

  /** Only after {@link #hasNext} has said that there is one. */
  T peek() {
    return page.element();
  }

  /** Only after {@link #hasNext} has said that there is one. */
  T next() {
    return page.remove();
  }

  private static RolesealException faulty(String how) {
    return new RolesealException.Unexpected(
        "The server's listing " + how + ": tell its administrator.");
  }
}
