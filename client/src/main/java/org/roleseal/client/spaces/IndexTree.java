package org.roleseal.client.spaces;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.roleseal.client.RolesealException;

/**
 * The shape of a space, and where in the index's log each entry's latest record lies. It holds
 * about 60 bytes for each entry, and no object. Nodes are numbered from 1.
 */
final class IndexTree {
  static final int MOST_NODES = 3_000_000;

  private static final int NODES_IN_A_BLOCK = 4096;
  private static final int ID_HIGH = 0;
  private static final int ID_LOW = 1;
  private static final int OFFSET = 2;
  private static final int REVISION = 3;

  /** The parent's node; negative if the entry was removed. */
  private static final int PARENT = 4;

  private static final int FIELDS = 5;

  /** Editors choose the ids, and must not be able to make them collide. */
  private final long salt = ThreadLocalRandom.current().nextLong() | 1;

  private final List<long[]> blocks = new ArrayList<>();
  private int[] slots = new int[1024];
  private int[] firstChild = new int[0];
  private int[] nextSibling = new int[0];
  private int count;

  int count() {
    return count;
  }

  /** Takes a record, unless a later revision is known. */
  void put(IndexLog.Heading heading, long offset) throws RolesealException {
    int node = add(heading.id());
    if (heading.revision() >= revision(node)) {
      int parent = add(heading.parentId());
      set(node, OFFSET, offset);
      set(node, REVISION, heading.revision());
      set(node, PARENT, heading.removed() ? -parent : parent);
    }
  }

  /** 0 for an id that is unknown. */
  int node(String id) {
    return slots[slotOf(high(id), low(id))];
  }

  String id(int node) {
    return HexFormat.of().toHexDigits(get(node, ID_HIGH))
        + HexFormat.of().toHexDigits(get(node, ID_LOW));
  }

  /** 0 for a node that is unknown, or is known only as another's parent. */
  long revision(int node) {
    return node == 0 ? 0 : get(node, REVISION);
  }

  /** Only for a node that has a revision. */
  int parent(int node) {
    return (int) Math.abs(get(node, PARENT));
  }

  long offset(int node) {
    return get(node, OFFSET);
  }

  /** Works out each folder's children. Call it after the last {@link #put}. */
  void link() {
    firstChild = new int[count + 1];
    nextSibling = new int[count + 1];
    for (int node = count; node > 0; node--) {
      int parent = (int) get(node, PARENT);
      if (parent > 0) {
        nextSibling[node] = firstChild[parent];
        firstChild[parent] = node;
      }
    }
  }

  /** Those out of the bin; 0 ends them. */
  int firstChild(int node) {
    return firstChild[node];
  }

  int nextSibling(int node) {
    return nextSibling[node];
  }

  private int add(String id) throws RolesealException {
    int slot = slotOf(high(id), low(id));
    if (slots[slot] != 0) {
      return slots[slot];
    } else if (count == MOST_NODES) {
      throw new RolesealException.Unexpected(
          "The space has had more than "
              + MOST_NODES
              + " entries, which is too many to index: list it folder by folder.");
    }
    slots[slot] = ++count;
    if (count / NODES_IN_A_BLOCK == blocks.size()) {
      blocks.add(new long[NODES_IN_A_BLOCK * FIELDS]);
    }
    set(count, ID_HIGH, high(id));
    set(count, ID_LOW, low(id));
    if (count > slots.length / 4 * 3) {
      slots = new int[2 * slots.length];
      for (int node = 1; node <= count; node++) {
        slots[slotOf(get(node, ID_HIGH), get(node, ID_LOW))] = node;
      }
    }
    return count;
  }

  private int slotOf(long high, long low) {
    int slot =
        (int) (((Long.rotateLeft(high * salt, 32) ^ low) * salt) >>> 32) & (slots.length - 1);
    while (slots[slot] != 0
        && (get(slots[slot], ID_HIGH) != high || get(slots[slot], ID_LOW) != low)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private long get(int node, int field) {
    return blocks.get(node / NODES_IN_A_BLOCK)[node % NODES_IN_A_BLOCK * FIELDS + field];
  }

  private void set(int node, int field, long value) {
    blocks.get(node / NODES_IN_A_BLOCK)[node % NODES_IN_A_BLOCK * FIELDS + field] = value;
  }

  private static long high(String id) {
    return HexFormat.fromHexDigitsToLong(id, 0, 16);
  }

  private static long low(String id) {
    return HexFormat.fromHexDigitsToLong(id, 16, 32);
  }
}
