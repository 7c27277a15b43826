package org.roleseal.client.entries;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.roleseal.client.io.LockedFile;

/** A locked file, read and written through a few of its pages in memory. What it lacks is zero. */
final class Pages {
  private static final int MOST_HELD = 1024;

  private final FileChannel file;
  private final int pageLength;
  private final Map<Long, ByteBuffer> held = new HashMap<>();
  private final TreeSet<Long> changed = new TreeSet<>();

  Pages(FileChannel file, int pageLength) {
    this.file = file;
    this.pageLength = pageLength;
  }

  /** The page from this offset on. It is good until the next call. */
  ByteBuffer reading(long offset) throws IOException {
    long number = offset / pageLength;
    ByteBuffer page = held.get(number);
    if (page == null) {
      if (held.size() == MOST_HELD) {
        flush();
        held.clear();
      }
      page = LockedFile.read(file, number * pageLength, ByteBuffer.allocate(pageLength)).clear();
      held.put(number, page);
    }
    int start = (int) (offset % pageLength);
    return page.slice(start, pageLength - start);
  }

  ByteBuffer writing(long offset) throws IOException {
    ByteBuffer rest = reading(offset);
    changed.add(offset / pageLength);
    return rest;
  }

  /** Writes the last page first, so that the start of the file never points at what is missing. */
  void flush() throws IOException {
    for (long number : changed.descendingSet()) {
      LockedFile.write(file, number * pageLength, requireNonNull(held.get(number)).array());
    }
    changed.clear();
  }
}
