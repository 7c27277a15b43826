package org.roleseal.persistence;

import java.util.List;
import org.h2.mvstore.CursorPos;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/**
 * The B-tree of an H2 index, which keeps a deleted key for as long as it separates two pages.
 *
 * <p>Making the index anew would not do: H2 empties and drops the old one under its readers and
 * writers. So each such separator gives way to the first key on its right, in an ordinary write,
 * which others see whole or not at all.
 */
final class EmbeddedIndex {
  /** A pass is repeated when a writer has changed a page's first key under it. */
  private static final int MOST_PASSES = 10;

  private final MVMap<Object, Object> map;

  private EmbeddedIndex(MVMap<Object, Object> map) {
    this.map = map;
  }

  static List<EmbeddedIndex> allOf(MVStore store) {
    return store.getMapNames().stream()
        .filter(name -> name.startsWith("index."))
        .map(name -> new EmbeddedIndex(store.openMap(name)))
        .toList();
  }

  /** Returns whether no key that was deleted before the call is left. */
  boolean dropDeletedKeys() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      if (renewBelow(map.getRootPage())) {
        return true;
      }
    }
    return false;
  }

  private boolean renewBelow(Page<Object, Object> page) {
    boolean all = true;
    for (int child = 0; child < page.getRawChildPageCount(); child++) {
      Page<Object, Object> below = page.getChildPage(child);
      all &= renewBelow(below);
      if (child > 0) {
        Object first = firstKey(below);
        all &= map.getKeyType().compare(page.getKey(child - 1), first) == 0 || separateAt(first);
      }
    }
    return all;
  }

  private static Object firstKey(Page<Object, Object> page) {
    return page.isLeaf() ? page.getKey(0) : firstKey(page.getChildPage(0));
  }

  /** Returns false if the key is no longer the first of its page. */
  private boolean separateAt(Object first) {
    var write = new Separating();
    map.operate(first, first, write);
    if (write.replaced != null) {
      // H2 has counted the copy as dead in its place.
      write.replaced.removePage(write.version);
    }
    return write.wasFirst;
  }

  /** Writes an entry back as it is, along a path whose separator is that entry's key. */
  private final class Separating extends MVMap.DecisionMaker<Object> {
    private @Nullable Page<?, ?> replaced;
    private long version;
    private boolean wasFirst;

    @Override
    public MVMap.Decision decide(Object existing, Object key, CursorPos<?, ?> leaf) {
      replaced = null;
      wasFirst = leaf.index == 0;
      CursorPos<?, ?> step = leaf;
      while (step != null && step.index == 0) {
        step = step.parent;
      }
      if (!wasFirst || step == null) {
        return MVMap.Decision.ABORT;
      }
      replaced = step.page;
      version = map.getRoot().version;
      separate(step, leaf);
      return MVMap.Decision.PUT;
    }

    @SuppressWarnings("unchecked")
    private static <K, V> void separate(CursorPos<K, V> step, CursorPos<?, ?> leaf) {
      step.page = step.page.copy();
      step.page.setKey(step.index - 1, (K) leaf.page.getKey(0));
    }

    @Override
    public MVMap.Decision decide(Object existing, Object key) {
      throw new IllegalStateException("This H2 is not the one that Roleseal was made for.");
    }

    @Override
    public <T> T selectValue(T existing, T key) {
      return existing;
    }
  }
}
