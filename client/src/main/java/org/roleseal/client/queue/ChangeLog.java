package org.roleseal.client.queue;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Batches;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;

/** The queue's changes on disk: sealed records, each of which takes effect whole or not at all. */
final class ChangeLog implements Closeable {
  private static final String DRAFT = "journal.new";
  private static final int CHANGES_IN_A_RECORD = 500;

  private final QueueFolder folder;
  private RandomAccessFile file;
  private long length;
  private long written;

  ChangeLog(QueueFolder folder) throws IOException {
    this.folder = folder;
    file = folder.open(QueueFolder.JOURNAL);
    folder.sync();
  }

  /** How many changes it holds, with those that later ones have replaced. */
  long written() {
    return written;
  }

  /** The latest change of each entry. A last record that a crash has torn was never promised. */
  Collection<Change> read() throws IOException {
    Map<String, Change> latest = new LinkedHashMap<>();
    for (List<Change> record; (record = next()) != null; written += record.size()) {
      record.forEach(one -> latest.compute(one.id(), (_, _) -> one.isNone() ? null : one));
    }
    file.setLength(length);
    return latest.values();
  }

  void append(Collection<Change> changes, boolean durably) throws IOException {
    byte[] record = record(changes, length);
    try {
      file.seek(length);
      file.write(record);
      if (durably) {
        file.getFD().sync();
      }
    } catch (IOException e) {
      IOException failure = folder.explained(e);
      file.setLength(length);
      throw failure;
    }
    length += record.length;
    written += changes.size();
  }

  void clear() throws IOException {
    file.setLength(0);
    length = 0;
    written = 0;
    file.getFD().sync();
  }

  /** Replaces all that it holds. */
  void rewrite(List<Change> changes) throws IOException {
    try (RandomAccessFile draft = folder.open(DRAFT)) {
      draft.setLength(0);
      for (List<Change> some : Batches.of(changes, CHANGES_IN_A_RECORD, _ -> 0, 0)) {
        draft.write(record(some, draft.length()));
      }
      draft.getFD().sync();
    } catch (IOException e) {
      throw folder.explained(e);
    }
    file.close();
    try {
      AtomicFiles.replace(folder.path().resolve(DRAFT), folder.path().resolve(QueueFolder.JOURNAL));
      written = changes.size();
    } finally {
      file = folder.open(QueueFolder.JOURNAL);
      length = file.length();
    }
    folder.sync();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private byte[] record(Collection<Change> changes, long offset) {
    try (Secret plain = Secret.owning(ChangeFormat.encode(changes).toArray())) {
      Bytes sealed = folder.key().seal(place(offset), plain);
      return ByteBuffer.allocate(Integer.BYTES + sealed.length())
          .putInt(sealed.length())
          .put(sealed.buffer())
          .array();
    }
  }

  private @Nullable List<Change> next() throws IOException {
    long left = file.length() - length - Integer.BYTES;
    file.seek(length);
    int size = left < 0 ? 0 : file.readInt();
    if (size <= 0 || size > left) {
      return null;
    }
    byte[] sealed = new byte[size];
    file.readFully(sealed);
    Bytes plain;
    try (Secret opened = folder.key().open(place(length), Bytes.of(sealed))) {
      plain = Bytes.of(opened.reveal());
    } catch (DamagedException e) {
      if (size == left && length > 0) {
        return null;
      }
      throw Failures.caused(folder.damaged(), e);
    }
    length = file.getFilePointer();
    return ChangeFormat.parse(plain);
  }

  private static String place(long offset) {
    return QueueFolder.JOURNAL + "/" + offset;
  }
}
