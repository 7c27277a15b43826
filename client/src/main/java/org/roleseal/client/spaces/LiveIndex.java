package org.roleseal.client.spaces;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.Checked;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.crypto.space.EntryNames;
import org.roleseal.crypto.space.Position;

/**
 * A space's entries, for as long as a drive is open: its {@link SpaceIndex}, and in memory what the
 * feed has brought since. Only {@link #follow} asks the gateway. It is safe for many threads.
 *
 * <p>An entry from here has its folder's id, but not that folder's path.
 */
public final class LiveIndex implements Closeable {
  /** With more changes than this in memory, the index on disk is brought up to date instead. */
  private static final int MOST_RECENT = 10_000;

  private final Consumer<BadEntry> setAside;
  private final Object following = new Object();
  private final Map<String, SpaceEntry> recent = new HashMap<>();

  /** The folders that were looked at, by folded names. They go when memory is short. */
  private final Map<String, SoftReference<Map<String, SpaceEntry>>> folders = new HashMap<>();

  private @Nullable SpaceIndex index;
  private @Nullable String feed;
  private long through;
  private boolean closed;

  public LiveIndex(Consumer<BadEntry> setAside) {
    this.setAside = setAside;
  }

  /** Takes in every change that was made before this call. */
  public void follow(OpenSpace space) throws IOException {
    synchronized (following) {
      if (!followsInMemory(space)) {
        reopen(space);
      }
    }
  }

  /** Takes a revision that this device has made, without waiting for the feed. */
  public synchronized void learn(SpaceEntry entry) throws IOException {
    SpaceEntry before = withId(entry.id());
    if (before != null && before.position().revision() > entry.position().revision()) {
      return;
    }
    recent.put(entry.id(), entry);
    if (before != null) {
      cached(before).ifPresent(names -> names.remove(EntryNames.fold(before.name()), before));
    }
    Optional<Map<String, SpaceEntry>> names = cached(entry);
    if (names.isPresent()
        && !entry.position().removed()
        && names.get().put(EntryNames.fold(entry.name()), entry) != null) {
      // The name's other holder may move later in the same page of the feed.
      folders.remove(entry.position().parentId());
    }
  }

  /** In the bin or not. */
  public synchronized @Nullable SpaceEntry withId(String id) throws IOException {
    SpaceEntry known = recent.get(id);
    return known != null ? known : read(held -> held.withId(id)).orElse(null);
  }

  public synchronized @Nullable SpaceEntry child(String folderId, String name) throws IOException {
    return namesIn(folderId).get(EntryNames.fold(name));
  }

  public synchronized List<SpaceEntry> children(String folderId) throws IOException {
    return List.copyOf(namesIn(folderId).values());
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (index != null) {
      index.close();
    }
  }

  /** All but one page of good entries is left to the index, which settles doubts and erasures. */
  private boolean followsInMemory(OpenSpace space) throws IOException {
    String known;
    synchronized (this) {
      known = recent.size() < MOST_RECENT ? feed : null;
    }
    if (known == null) {
      return false;
    }
    ChangeFeed page = space.port().feed(space.known().originId(), space.id(), known, through);
    if (page.more() || !page.feed().equals(known)) {
      return false;
    }
    Checked checked = space.signed().accept(page.entries());
    List<SpaceEntry> named = new ArrayList<>();
    for (SignedEntry one : checked.good()) {
      space.named(space.folderWithId(one.position().parentId()), one).ifPresent(named::add);
    }
    if (!checked.bad().isEmpty()
        || named.size() < checked.good().size()
        || named.stream().anyMatch(one -> one.position().revision() == Position.ERASED)) {
      return false;
    }
    learnAll(named);
    through = page.through();
    return true;
  }

  private void reopen(OpenSpace space) throws IOException {
    Set<SpaceEntry> before;
    synchronized (this) {
      before = new HashSet<>(recent.values());
    }
    SpaceIndex opened = SpaceIndex.of(space);
    synchronized (this) {
      try (SpaceIndex _ = closed ? opened : index) {
        index = opened;
      }
      feed = opened.state().feed();
      through = opened.state().through();
      List<SpaceEntry> meanwhile =
          recent.values().stream().filter(one -> !before.contains(one)).toList();
      recent.clear();
      folders.clear();
      learnAll(meanwhile);
    }
    opened.setAside().forEach(setAside);
  }

  private synchronized void learnAll(List<SpaceEntry> entries) throws IOException {
    for (SpaceEntry entry : entries) {
      learn(entry);
    }
  }

  private Optional<Map<String, SpaceEntry>> cached(SpaceEntry inside) {
    return Optional.ofNullable(folders.get(inside.position().parentId())).map(SoftReference::get);
  }

  private Map<String, SpaceEntry> namesIn(String folderId) throws IOException {
    SoftReference<Map<String, SpaceEntry>> kept = folders.get(folderId);
    Map<String, SpaceEntry> known = kept == null ? null : kept.get();
    if (known != null) {
      return known;
    }
    List<SpaceEntry> found = read(held -> held.children(folderId));
    found.removeIf(one -> recent.containsKey(one.id()));
    recent.values().stream()
        .filter(one -> !one.position().removed() && one.position().parentId().equals(folderId))
        .forEach(found::add);
    Listing listing = Listing.of(found, List.of());
    listing.setAside().forEach(setAside);
    Map<String, SpaceEntry> names = new LinkedHashMap<>();
    listing.entries().forEach(one -> names.put(EntryNames.fold(one.name()), one));
    folders.put(folderId, new SoftReference<>(names));
    return names;
  }

  @FunctionalInterface
  private interface Reading<T> {
    T from(SpaceIndex index) throws IOException;
  }

  /** An interrupt closes the index's file for all threads, so one that is pending is held back. */
  private <T> T read(Reading<T> reading) throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      return reading.from(requireNonNull(index));
    } catch (IOException e) {
      feed = null;
      throw e;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
