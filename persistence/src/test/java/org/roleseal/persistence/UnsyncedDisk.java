package org.roleseal.persistence;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.store.fs.FakeFileChannel;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * A file system for H2 that knows which writes a power cut could still undo. H2 makes its paths.
 */
public final class UnsyncedDisk extends FilePathWrapper {
  static final String SCHEME = "unsynced";
  private static final Map<String, Channel> OPENED = new ConcurrentHashMap<>();

  static {
    FilePath.register(new UnsyncedDisk());
  }

  static Channel channelOf(String file) {
    return OPENED.get(SCHEME + ":" + file);
  }

  static String path(String file) {
    return SCHEME + ":" + file;
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileChannel open(String mode) {
    return OPENED.computeIfAbsent(name, _ -> new Channel());
  }

  /** The file as its program sees it, and as it is on the disk. */
  static final class Channel extends FileBaseDefault {
    private record Write(int position, ByteBuffer bytes) {
      byte[] onto(byte[] file) {
        byte[] grown =
            position + bytes.capacity() > file.length
                ? Arrays.copyOf(file, position + bytes.capacity())
                : file;
        bytes.get(0, grown, position, bytes.capacity());
        return grown;
      }
    }

    private final List<Write> unsynced = new ArrayList<>();
    private byte[] seen = new byte[0];
    private byte[] onDisk = new byte[0];
    private Runnable beforeSync = () -> {};
    private Runnable beforeHeader = () -> {};

    void before(Runnable eachHeader, Runnable eachSync) {
      beforeHeader = eachHeader;
      beforeSync = eachSync;
    }

    byte[] afterKill() {
      return seen.clone();
    }

    /** Each write since the last sync is there or is not. */
    byte[] afterPowerCut(Random random) {
      byte[] left = onDisk.clone();
      for (Write write : unsynced) {
        left = random.nextBoolean() ? write.onto(left) : left;
      }
      return left;
    }

    @Override
    public synchronized int read(ByteBuffer into, long position) {
      int length = (int) Math.min(into.remaining(), seen.length - position);
      if (length <= 0) {
        return -1;
      }
      into.put(seen, (int) position, length);
      return length;
    }

    @Override
    public synchronized int write(ByteBuffer from, long position) {
      if (position == 0) {
        beforeHeader.run();
      }
      var write = new Write((int) position, ByteBuffer.allocate(from.remaining()).put(from));
      unsynced.add(write);
      seen = write.onto(seen);
      return write.bytes().capacity();
    }

    @Override
    public void force(boolean metaData) {
      beforeSync.run();
      for (Write write : unsynced) {
        onDisk = write.onto(onDisk);
      }
      unsynced.clear();
    }

    @Override
    public long size() {
      return seen.length;
    }

    /** At once on the disk too, which is the worse case. */
    @Override
    protected void implTruncate(long length) {
      seen = Arrays.copyOf(seen, (int) length);
      onDisk = Arrays.copyOf(onDisk, (int) Math.min(length, onDisk.length));
    }

    @Override
    public FileLock tryLock(long position, long size, boolean shared) throws IOException {
      return new FileLock(FakeFileChannel.INSTANCE, position, size, shared) {
        @Override
        public boolean isValid() {
          return true;
        }

        @Override
        public void release() {}
      };
    }
  }
}
