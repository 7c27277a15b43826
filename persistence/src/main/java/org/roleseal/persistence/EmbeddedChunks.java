package org.roleseal.persistence;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.h2.mvstore.Chunk;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.SingleFileStore;

/**
 * Where the chunks of an open H2 file lie, and a way to zero what lies between them. H2 offers
 * neither, so this reads its fields. A second channel would not do, as closing it would give up the
 * file's lock.
 */
final class EmbeddedChunks {
  private static final int BLOCK = 4096;
  private static final int HEADER = 2 * BLOCK;
  private static final int FOOTER = 128;

  /** Commits wait while so much is zeroed. */
  private static final int WINDOW = 4 << 20;

  /** More than H2 keeps. */
  private static final int BUFFERS = 16;

  private final MVStore store;
  private final Map<?, ?> chunks;
  private final FileChannel channel;

  EmbeddedChunks(MVStore store) {
    this.store = store;
    chunks = (Map<?, ?>) field(FileStore.class, "chunks", store.getFileStore());
    channel = (FileChannel) field(SingleFileStore.class, "fileChannel", store.getFileStore());
  }

  /** H2 pads a chunk with whatever its buffer last held. */
  void dropBuffers() {
    store.executeFilestoreOperation(
        () -> {
          for (int i = 0; i < BUFFERS; i++) {
            store.getFileStore().getWriteBuffer();
          }
        });
  }

  /** The live bytes of each chunk that has a dead page, by the chunk's id. */
  Map<Integer, Long> withDeadPages() {
    return all()
        .filter(chunk -> number(chunk, "pageCountLive") < number(chunk, "pageCount"))
        .collect(Collectors.toMap(chunk -> chunk.id, chunk -> chunk.maxLenLive));
  }

  /** Zeroes the free blocks, which H2 may write over at any time, and the chunks' padding. */
  void zeroUnused() throws IOException {
    List<IOException> failures = new ArrayList<>();
    for (long start = 0; start < channel.size() && failures.isEmpty(); start += WINDOW) {
      long from = Math.max(start, HEADER);
      long to = start + WINDOW;
      store.executeFilestoreOperation(
          () -> {
            try {
              zeroUnused(from, Math.min(to, channel.size()));
            } catch (IOException e) {
              // H2 would close the database for it.
              failures.add(e);
            }
          });
    }
    if (!failures.isEmpty()) {
      throw failures.getFirst();
    }
    store.sync();
  }

  private void zeroUnused(long from, long to) throws IOException {
    long next = from;
    for (Chunk<?> chunk :
        all()
            .filter(one -> one.block * BLOCK < to && (one.block + one.len) * BLOCK > from)
            .sorted(Comparator.comparingLong(one -> one.block))
            .toList()) {
      long start = chunk.block * BLOCK;
      long end = start + (long) chunk.len * BLOCK;
      zero(next, start);
      // Its list of pages comes last.
      int contents = number(chunk, "tocPos");
      if (contents > 0) {
        zero(start + contents + (long) Long.BYTES * number(chunk, "pageCount"), end - FOOTER);
      }
      next = end;
    }
    zero(next, to);
  }

  private void zero(long from, long to) throws IOException {
    ByteBuffer zeros = ByteBuffer.allocate((int) Math.max(0, to - from));
    while (zeros.hasRemaining()) {
      channel.write(zeros, from + zeros.position());
    }
  }

  private Stream<Chunk<?>> all() {
    return chunks.values().stream().map(chunk -> (Chunk<?>) chunk);
  }

  private static int number(Chunk<?> chunk, String name) {
    return (Integer) field(Chunk.class, name, chunk);
  }

  private static Object field(Class<?> type, String name, Object owner) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This H2 is not the one that Roleseal was made for.", e);
    }
  }
}
