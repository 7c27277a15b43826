package org.roleseal.client.spaces;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.Checked;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.port.Cursor;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Position;

/** Brings a space's index up to date from the feed. Its caller holds the index's lock. */
final class IndexUpdate {
  private static final int MOST_SET_ASIDE = 10_000;

  /** A log is begun anew once it has this many records beyond three for each entry. */
  private static final int SPARE_RECORDS = 10_000;

  private final OpenSpace space;
  private final FileChannel locked;
  private final Path path;
  private final Set<String> doubtful = new HashSet<>();
  private final List<BadEntry> setAside = new ArrayList<>();
  private IndexState state;
  private IndexTree tree = new IndexTree();
  private IndexLog log;

  IndexUpdate(OpenSpace space, Path path, FileChannel locked) throws IOException {
    this.space = space;
    this.path = path;
    this.locked = locked;
    state = IndexState.in(locked);
    log = openLog();
  }

  /** The result owns the log. */
  SpaceIndex run() throws IOException {
    try {
      doubtful.addAll(state.doubtful());
      if (!log.load(state.length(), tree) || log.records() > 3L * tree.count() + SPARE_RECORDS) {
        startAnew();
      }
      follow();
      settleDoubts();
      tree.link();
      return new SpaceIndex(space, tree, log, state, setAside);
    } catch (IOException | RuntimeException e) {
      log.close();
      throw e;
    }
  }

  private void follow() throws IOException {
    for (int pages = 0; pages < Cursor.MAX_PAGES; pages++) {
      ChangeFeed page =
          space.port().feed(space.known().originId(), space.id(), state.feed(), state.through());
      if (state.feed() != null && !state.feed().equals(page.feed())) {
        startAnew();
      }
      if (page.more() && page.through() <= state.through()) {
        break;
      }
      Checked checked = space.signed().accept(page.entries());
      if (checked.good().stream().anyMatch(this::erasesAName)) {
        // The log only grows, so it would keep that name.
        startAnew();
        continue;
      }
      for (BadEntry bad : take(checked)) {
        if (!bad.id().isEmpty()) {
          doubt(bad.id());
        } else if (!setAside.contains(bad)) {
          setAside.add(bad);
        }
      }
      save(page.feed(), page.through());
      if (!page.more()) {
        return;
      }
    }
    throw new RolesealException.Unexpected(
        "The gateway's list of changes has no end: tell an administrator.");
  }

  private boolean erasesAName(SignedEntry one) {
    long indexed = tree.revision(tree.node(one.id()));
    return one.position().revision() == Position.ERASED && indexed > 0 && indexed < Position.ERASED;
  }

  /** Asks for what this device has seen and the feed has not brought, and for missing folders. */
  private void settleDoubts() throws IOException {
    space
        .signed()
        .seen()
        .forEach(
            seen -> {
              long indexed = tree.revision(tree.node(seen.id()));
              if (indexed < seen.revision() && (indexed > 0 || !seen.removed())) {
                doubt(seen.id());
              }
            });
    Set<String> parents = new HashSet<>();
    for (int node = 1; node <= tree.count(); node++) {
      if (tree.revision(node) == 0 && !tree.id(node).equals(space.id())) {
        parents.add(tree.id(node));
        doubt(tree.id(node));
      }
    }
    List<BadEntry> bad = take(space.signed().withIds(doubtful));
    doubtful.clear();
    bad.forEach(one -> doubtful.add(one.id()));
    setAside.addAll(bad);
    parents.stream()
        .filter(id -> tree.revision(tree.node(id)) == 0 && !doubtful.contains(id))
        .forEach(id -> setAside.add(new BadEntry(id, "", BadEntry.Kind.MISSING)));
    save(state.feed(), state.through());
  }

  /** Adds the good entries to the index, and returns the others. */
  private List<BadEntry> take(Checked checked) throws IOException {
    List<BadEntry> bad = new ArrayList<>(checked.bad());
    List<SpaceEntry> named = new ArrayList<>();
    for (SignedEntry one : checked.good()) {
      space
          .named(space.root(), one)
          .ifPresentOrElse(named::add, () -> bad.add(OpenSpace.unreadable(one)));
    }
    log.append(named, tree);
    return bad;
  }

  private void doubt(String id) throws RolesealException {
    doubtful.add(id);
    if (doubtful.size() > MOST_SET_ASIDE) {
      throw new RolesealException.Damaged(
          new BadEntry("", "", BadEntry.Kind.WENT_BACK)
              .sentence(
                  space.known(),
                  "Much of " + Names.quote(space.known().path()) + " is damaged, or"));
    }
  }

  private void save(@Nullable String feed, long through) throws IOException {
    state = new IndexState(state.log(), log.length(), feed, through, List.copyOf(doubtful));
    state.save(locked);
  }

  private void startAnew() throws IOException {
    log.close();
    doubtful.clear();
    state = IndexState.fresh();
    tree = new IndexTree();
    log = openLog();
  }

  private IndexLog openLog() throws IOException {
    if (state.length() == 0) {
      deleteLogs(path);
    }
    return new IndexLog(
        path.resolveSibling(path.getFileName() + "-" + state.log()), space.id(), space.nameKey());
  }

  /** Whoever is still reading one keeps it open, and loses nothing. */
  static void deleteLogs(Path index) throws IOException {
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(requireNonNull(index.getParent()), index.getFileName() + "-*")) {
      for (Path one : logs) {
        Files.deleteIfExists(one);
      }
    }
  }
}
