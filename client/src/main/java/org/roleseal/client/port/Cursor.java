package org.roleseal.client.port;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.HashedName;

/** Goes through a listing with one page of it in memory. */
public final class Cursor<T> {
  /** The most pages that a listing in memory may have, and the most empty pages in a row. */
  public static final int MAX_PAGES = 10_000;

  private static final int MAX_POSITION_LENGTH = 4096;

  /** Fetches the page after a position or, for null, the first. */
  @FunctionalInterface
  public interface Pages<T> {
    Page<T> fetch(@Nullable String after) throws IOException;
  }

  private final Pages<T> pages;
  private final Deque<T> page = new ArrayDeque<>();
  private final Set<String> visited = new HashSet<>();
  private @Nullable String after;
  private boolean ended;

  public Cursor(Pages<T> pages) {

    this.pages = pages;
  }

  public boolean hasNext() throws IOException {
    for (int empty = 0; page.isEmpty() && !ended; empty++) {
      if (empty == MAX_PAGES) {
        throw faulty("has no end");
      }
      Page<T> fetched = pages.fetch(after);
      page.addAll(fetched.items());
      after = fetched.next();
      ended = after == null;
      if (after != null && after.length() > MAX_POSITION_LENGTH) {
        throw faulty("goes on at a position that is too long");
      } else if (after != null && !visited.add(HashedName.of(after))) {
        throw faulty("goes round in a circle");
      }
    }
    return !page.isEmpty();
  }

  /** Only after {@link #hasNext} has said that there is one. */
  public T peek() {
    return page.element();
  }

  /** Only after {@link #hasNext} has said that there is one. */
  public T next() {
    return page.remove();
  }

  private static RolesealException faulty(String how) {
    return new RolesealException.Unexpected(
        "The server's listing " + how + ": tell its administrator.");
  }
}
