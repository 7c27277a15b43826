package org.roleseal.client.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.roleseal.api.wire.files.SmallFiles;

/** Collects items for one request after another, each within the limits of {@link SmallFiles}. */
public final class Gathering<T> {
  private final ToLongFunction<T> length;
  private final Work<List<T>> request;
  private List<T> items = new ArrayList<>();
  private long carried;

  public Gathering(ToLongFunction<T> length, Work<List<T>> request) {
    this.length = length;
    this.request = request;
  }

  /** May first send those before it. An item that is longer than a request's limit goes alone. */
  public void add(T item) throws IOException {
    long own = length.applyAsLong(item);
    if (items.size() == SmallFiles.MAX_COUNT || carried + own > SmallFiles.MAX_BYTES) {
      flush();
    }
    items.add(item);
    carried += own;
  }

  public void flush() throws IOException {
    List<T> full = items;
    items = new ArrayList<>();
    carried = 0;
    if (!full.isEmpty()) {
      request.on(full);
    }
  }
}
