package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.cryptomator.jfuse.api.FileInfo;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveAttributes;
import org.roleseal.crypto.space.EntryNames;

/**
 * The files that programs have open. Each handle goes on reading the version that it opened, but
 * the kernel has one size and one cache of content for a path. So while a handle is overtaken by a
 * newer version, the kernel keeps no size, and the newer version's handles bypass that cache.
 */
final class OpenFiles {
  /** One open of a file. */
  static final class Handle {
    final FileChannel channel;
    final boolean writes;
    volatile boolean hasUnflushed;

    private volatile String path;
    private volatile boolean overtaken;

    private Handle(String path, FileChannel channel, boolean writes) {
      this.path = path;
      this.channel = channel;
      this.writes = writes;
    }
  }

  private final Drive drive;
  private final KernelCache kernel = new KernelCache();
  private final Map<Long, Handle> byNumber = new ConcurrentHashMap<>();
  private final AtomicLong lastNumber = new AtomicLong();

  OpenFiles(Drive drive) {
    this.drive = drive;
  }

  KernelCache kernel() {
    return kernel;
  }

  void add(String path, FileChannel channel, boolean writes, FileInfo info) throws IOException {
    if (findOvertaken(path, drive.attributes(channel))) {
      NativeFields.bypassPageCache(info);
    }
    info.setFh(lastNumber.incrementAndGet());
    byNumber.put(info.getFh(), new Handle(path, channel, writes));
  }

  Handle get(FileInfo info) throws ClosedChannelException {
    Handle handle = byNumber.get(info.getFh());
    if (handle == null) {
      throw new ClosedChannelException();
    }
    return handle;
  }

  boolean has(FileInfo info) {
    return byNumber.containsKey(info.getFh());
  }

  boolean hasAnotherSpellingOf(String path) {
    String folded = EntryNames.fold(path);
    return byNumber.values().stream()
        .map(handle -> handle.path)
        .anyMatch(open -> !open.equals(path) && EntryNames.fold(open).equals(folded));
  }

  void close(FileInfo info) throws IOException {
    Handle handle = get(info);
    byNumber.remove(info.getFh());
    if (handle.overtaken) {
      setKernel();
    }
    handle.channel.close();
  }

  /** Comes before the kernel is told these attributes. */
  void beforeTelling(String path, DriveAttributes attributes) throws IOException {
    if (!attributes.isDirectory()) {
      findOvertaken(path, attributes);
      kernel.noteSize(path, attributes.size());
    }
  }

  void renamed(String from, String to) {
    for (Handle handle : byNumber.values()) {
      String path = handle.path;
      if ((path + "/").startsWith(from + "/")) {
        handle.path = to + path.substring(from.length());
      }
    }
  }

  /** The kernel tells of a last close some time after it, and not at all once it has unmounted. */
  void closeFlushed() {
    for (Handle handle : List.copyOf(byNumber.values())) {
      try {
        if (!handle.hasUnflushed) {
          handle.channel.close();
        }
      } catch (IOException e) {
        // The drive has put that in the log, and what was flushed is in its queue.
      }
    }
  }

  /** Marks the handles at this path that have another version, and says whether there are any. */
  private boolean findOvertaken(String path, DriveAttributes told) throws IOException {
    boolean found = false;
    for (Handle handle : byNumber.values()) {
      if (handle.path.equals(path) && hasOtherVersion(handle, told)) {
        handle.overtaken = true;
        found = true;
      }
    }
    if (found) {
      setKernel();
    }
    return found;
  }

  /** A write on this mount changes the tag too, but for the handle and its path together. */
  private boolean hasOtherVersion(Handle handle, DriveAttributes told) throws IOException {
    try {
      String own = drive.attributes(handle.channel).tag();
      return !own.equals(told.tag())
          && !own.equals(drive.attributes(drive.getPath(handle.path)).tag())
          && own.equals(drive.attributes(handle.channel).tag());
    } catch (ClosedChannelException e) {
      return false;
    } catch (NoSuchFileException removedByAColleague) {
      return true;
    }
  }

  private synchronized void setKernel() {
    kernel.mayKeepAttributes(byNumber.values().stream().noneMatch(handle -> handle.overtaken));
  }
}
