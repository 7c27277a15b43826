package org.roleseal.persistence.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.settings.BucketSettings;

/**
 * Keeps each version as {@code ID.header} beside {@code ID.payload}. Joined, the two are the age
 * file. Whatever a method has written is durable when it returns, and any node can go on with an
 * upload that another began.
 *
 * <p>A missing object or upload is a {@link NoSuchFileException}, and a store that is away or
 * refuses is a {@link StoreUnreachableException}.
 */
public interface Store extends Closeable {
  /** The length of each part of an upload but its last. S3 takes none under 5 MiB. */
  int PART_LENGTH = 16 * PayloadDigest.LEAF_LENGTH;

  /** This is S3's limit. Every store uses it, so that files can move between stores. */
  int MAX_PARTS = 10_000;

  /** A payload on its way in, with the store's own name for that upload. */
  record Draft(String objectId, String handle) {}

  /** An object that is short enough to be in memory. */
  record Whole(String objectId, Piece piece, Bytes content) {}

  /** One object as a listing shows it. */
  record Entry(String objectId, Piece piece, long length, Instant modified) {}

  /**
   * An open object.
   *
   * @param length of the whole object
   * @param start where in the object the stream begins; it may run past the range asked for
   */
  record Content(long length, long start, InputStream bytes) implements Closeable {
    @Override
    public void close() throws IOException {
      bytes.close();
    }
  }

  /** Takes a listing's objects one at a time. */
  @FunctionalInterface
  interface Visitor {
    void visit(Entry entry) throws IOException;
  }

  /** The bucket if there is one, and otherwise the folder {@code store} in {@code data}. */
  static Store open(Path data, @Nullable BucketSettings bucket) {
    return bucket == null ? new FolderStore(data.resolve("store")) : new S3Store(bucket);
  }

  /** Fails unless the store is there and answers. */
  void check() throws IOException;

  Draft begin(String objectId) throws IOException;

  /**
   * Takes a part, counted from 0, in place of any with that number, and returns its receipt. One
   * that is still on its way when it is sent again may end in a {@link ClosedChannelException}.
   * That an upload is gone may show only when it is finished.
   */
  String write(Draft draft, int number, InputStream part) throws IOException;

  /** Makes the payload of the parts with these receipts, and adds the header. Can be repeated. */
  void finish(Draft draft, List<String> receipts, long length, Bytes header) throws IOException;

  /** Drops the parts that no listing shows. What one does show is for {@link #delete}. */
  void abort(Draft draft) throws IOException;

  /** The unfinished uploads begun before then that {@link #list} does not show. */
  List<Draft> hiddenDrafts(Instant begunBefore) throws IOException;

  /** Writes a whole object of any length. A failure leaves what was there, whole. */
  void put(String objectId, Piece piece, InputStream content) throws IOException;

  /**
   * Writes each as {@link #put} does, and waits for them together. After a failure, any of them may
   * have been written.
   */
  void putAll(List<Whole> objects) throws IOException;

  /**
   * Reads a range of the object, or all of it if the range is null. A range that lies past the end
   * gives no bytes.
   */
  Content read(String objectId, Piece piece, @Nullable ByteRange range) throws IOException;

  /** Every object, in no order. A folder also shows the payloads of unfinished uploads. */
  void list(Visitor visitor) throws IOException;

  /** Removes the header and the payload. Can be repeated. */
  void delete(String objectId) throws IOException;

  @Override
  void close();
}
