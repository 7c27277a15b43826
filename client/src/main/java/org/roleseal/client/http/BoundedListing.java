package org.roleseal.client.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.roleseal.api.wire.Page;
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.Cursor;

/** Gathers all pages of a listing, and fails before an endless one fills the memory. */
final class BoundedListing {
  /** The most bytes of JSON to accept. The parsed items take about twice as much memory. */
  private static final long MAX_LENGTH = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4);

  private int pages;
  private long length;

  private BoundedListing() {}

  static <T> List<T> of(Request first, Server server, Function<byte[], Page<T>> parser)
      throws IOException {
    BoundedListing listing = new BoundedListing();
    Cursor<T> cursor =
        new Cursor<>(
            after ->
                listing.within(
                    server.parse(first.with("after", after), parser.compose(listing::counted))));
    List<T> items = new ArrayList<>();
    while (cursor.hasNext()) {
      items.add(cursor.next());
    }
    return List.copyOf(items);
  }

  private byte[] counted(byte[] json) {
    length += json.length;
    return json;
  }

  private <T> Page<T> within(Page<T> page) throws RolesealException {
    if (page.next() != null && (++pages == Cursor.MAX_PAGES || length > MAX_LENGTH)) {
      throw new RolesealException.Unexpected(
          "The server's listing is too long to hold, and may have no end: ask for less, such as one"
              + " folder, or tell its administrator.");
    }
    return page;
  }
}
