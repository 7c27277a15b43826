package org.roleseal.cli.drive.fuse;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cryptomator.jfuse.api.FileInfo;
import org.cryptomator.jfuse.api.FileModes;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Drive;

/** The operations on a file's content, as calls of the drive's channels. */
final class Contents {
  private final Drive drive;
  private final OpenFiles files;

  Contents(Drive drive, OpenFiles files) {
    this.drive = drive;
    this.files = files;
  }

  int open(String path, FileInfo info) throws IOException {
    Set<StandardOpenOption> options = optionsOf(info);
    if (Platform.CURRENT == Platform.LINUX
        && options.contains(TRUNCATE_EXISTING)
        && files.hasAnotherSpellingOf(path)) {
      // Each spelling has an inode of its own, so 'cp a A' cannot see that it would empty its
      // source.
      return -ErrorCodes.EBUSY;
    }
    FileChannel channel = FileChannel.open(drive.getPath(path), options);
    if (Platform.CURRENT == Platform.LINUX
        && !options.contains(TRUNCATE_EXISTING)
        && files.kernel().hasOtherSize(path, channel.size())) {
      // At this answer Linux looks the file up anew and opens it again, unseen by the program.
      channel.close();
      return -ErrorCodes.LINUX_ESTALE;
    }
    files.add(path, channel, options.contains(WRITE), info);
    return 0;
  }

  void create(String path, int mode, FileInfo info) throws IOException {
    Set<StandardOpenOption> options = optionsOf(info);
    options.addAll(List.of(CREATE, WRITE));
    var rights = PosixFilePermissions.asFileAttribute(FileModes.toPermissions(mode));
    files.add(path, FileChannel.open(drive.getPath(path), options, rights), true, info);
  }

  /** The kernel takes a short read for the end of the file. */
  int read(ByteBuffer buffer, long offset, FileInfo info) throws IOException {
    FileChannel channel = files.get(info).channel;
    int count = 0;
    while (buffer.hasRemaining() && count >= 0) {
      count = channel.read(buffer, offset + buffer.position());
    }
    return buffer.position();
  }

  int write(ByteBuffer buffer, long offset, FileInfo info) throws IOException {
    OpenFiles.Handle handle = files.get(info);
    handle.hasUnflushed = true;
    // The end that the kernel knows of may be that of another version.
    long start = info.getOpenFlags().contains(APPEND) ? handle.channel.size() : offset;
    while (buffer.hasRemaining()) {
      handle.channel.write(buffer, start + buffer.position());
    }
    return buffer.position();
  }

  void truncate(String path, long size, @Nullable FileInfo info) throws IOException {
    if (info != null && files.has(info)) {
      files.get(info).hasUnflushed = true;
      resize(files.get(info).channel, size);
    } else {
      try (FileChannel channel = FileChannel.open(drive.getPath(path), WRITE)) {
        resize(channel, size);
      }
    }
  }

  /** A program's close returns what this does, so the content is safe before it. */
  void flush(FileInfo info) throws IOException {
    OpenFiles.Handle handle = files.get(info);
    if (handle.writes) {
      handle.channel.force(false);
      handle.hasUnflushed = false;
    }
  }

  void sync(FileInfo info) throws IOException {
    OpenFiles.Handle handle = files.get(info);
    handle.channel.force(true);
    handle.hasUnflushed = false;
  }

  private static void resize(FileChannel channel, long size) throws IOException {
    if (size > channel.size()) {
      channel.write(ByteBuffer.allocate(1), size - 1);
    } else {
      channel.truncate(size);
    }
  }

  /** The kernel says with each write whether it appends, and syncs after it where it should. */
  private static Set<StandardOpenOption> optionsOf(FileInfo info) {
    Set<StandardOpenOption> options = new HashSet<>(info.getOpenFlags());
    options.removeAll(List.of(APPEND, SYNC, DSYNC));
    return options;
  }
}
