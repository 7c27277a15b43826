package org.roleseal.api.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Cuts a list into runs that are bounded in number and in weight. */
public final class Batches {
  private Batches() {}

  /** An item that is heavier than the bound makes a run of its own. */
  public static <T> List<List<T>> of(
      List<T> items, int most, ToLongFunction<T> weight, long heaviest) {
    List<List<T>> batches = new ArrayList<>();
    long carried = 0;
    for (T item : items) {
      long own = weight.applyAsLong(item);
      if (batches.isEmpty() || batches.getLast().size() >= most || own > heaviest - carried) {
        batches.add(new ArrayList<>());
        carried = 0;
      }
      batches.getLast().add(item);
      carried += own;
    }
    return batches;
  }
}
