package org.roleseal.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.roleseal.api.wire.Page;

/** A listing that is gathered in memory, and is given up before it fills that. */
final class HeldListing {
  /** Of JSON, whose items take about twice that. */
  private static final long MAX_LENGTH = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4);

  private int pages;
  private long length;

  private HeldListing() {}

  static <T> List<T> of(Request first, Server server, Function<byte[], Page<T>> parser)
      throws IOException {
    HeldListing listing = new HeldListing();
    Cursor<T> cursor =
        new Cursor<>(
            first,
            request -> listing.within(server.parse(request, parser.compose(listing::counted))));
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
