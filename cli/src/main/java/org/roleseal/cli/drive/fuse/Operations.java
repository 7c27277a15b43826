package org.roleseal.cli.drive.fuse;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.cryptomator.jfuse.api.DirFiller;
import org.cryptomator.jfuse.api.Errno;
import org.cryptomator.jfuse.api.FileInfo;
import org.cryptomator.jfuse.api.FileModes;
import org.cryptomator.jfuse.api.FuseConfig;
import org.cryptomator.jfuse.api.FuseConnInfo;
import org.cryptomator.jfuse.api.FuseOperations;
import org.cryptomator.jfuse.api.Stat;
import org.cryptomator.jfuse.api.Statvfs;
import org.cryptomator.jfuse.api.TimeSpec;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveAttributes;

/** What the kernel calls, on several threads at once. */
final class Operations implements FuseOperations {
  private static final int RENAME_NOREPLACE = 1;
  private static final int X_OK = 1;
  private static final int W_OK = 2;

  private final Drive drive;
  private final OpenFiles files;
  private final ErrorCodes errors;
  private final Stats stats = new Stats();
  private final Contents contents;
  private final Listings listings;

  Operations(Drive drive, OpenFiles files, ErrorCodes errors) throws IOException {
    this.drive = drive;
    this.files = files;
    this.errors = errors;
    contents = new Contents(drive, files);
    listings = new Listings(drive, files, stats);
  }

  @Override
  public Errno errno() {
    return errors.errno();
  }

  @Override
  public Set<Operation> supportedOperations() {
    return EnumSet.complementOf(
        EnumSet.of(
            Operation.DESTROY,
            Operation.FSYNCDIR,
            Operation.READLINK,
            Operation.GET_XATTR,
            Operation.SET_XATTR,
            Operation.LIST_XATTR,
            Operation.REMOVE_XATTR));
  }

  @Override
  public void init(FuseConnInfo connection, @Nullable FuseConfig config) {
    files.kernel().setConfig(config);
  }

  @Override
  public int getattr(String path, Stat stat, @Nullable FileInfo info) {
    return errors.attempt(
        () -> {
          DriveAttributes attributes =
              info != null && files.has(info)
                  ? drive.attributes(files.get(info).channel)
                  : drive.attributes(at(path));
          files.beforeTelling(path, attributes);
          stats.fill(stat, attributes);
        });
  }

  @Override
  public int access(String path, int mask) {
    return errors.attempt(
        () ->
            drive
                .provider()
                .checkAccess(
                    at(path),
                    (mask & W_OK) == 0 ? AccessMode.READ : AccessMode.WRITE,
                    (mask & X_OK) == 0 ? AccessMode.READ : AccessMode.EXECUTE));
  }

  @Override
  public int statfs(String path, Statvfs room) {
    return errors.attempt(() -> Stats.fill(room, Files.getFileStore(at(path))));
  }

  @Override
  public int chmod(String path, int mode, @Nullable FileInfo info) {
    return errors.attempt(
        () -> Files.setPosixFilePermissions(at(path), FileModes.toPermissions(mode)));
  }

  @Override
  public int chown(String path, int user, int group, @Nullable FileInfo info) {
    return stats.isOwner(user, group) ? 0 : -ErrorCodes.EPERM;
  }

  @Override
  public int utimens(String path, TimeSpec read, TimeSpec changed, @Nullable FileInfo info) {
    return errors.attempt(
        () -> {
          Optional<Instant> time = changed.getOptional();
          if (time.isPresent()) {
            Files.setLastModifiedTime(at(path), FileTime.from(time.get()));
          }
        });
  }

  @Override
  public int symlink(String target, String link) {
    return -ErrorCodes.EPERM;
  }

  @Override
  public int mkdir(String path, int mode) {
    return errors.attempt(() -> Files.createDirectory(at(path)));
  }

  @Override
  public int rmdir(String path) {
    return errors.attempt(() -> Files.delete(at(path)));
  }

  @Override
  public int unlink(String path) {
    return errors.attempt(() -> Files.delete(at(path)));
  }

  @Override
  public int rename(String from, String to, int flags) {
    if ((flags & ~RENAME_NOREPLACE) != 0) {
      return -errno().einval();
    }
    return errors.attempt(
        () -> {
          if (flags == RENAME_NOREPLACE && Files.exists(at(to))) {
            throw new FileAlreadyExistsException(to);
          }
          Files.move(at(from), at(to), ATOMIC_MOVE);
          files.renamed(from, to);
        });
  }

  @Override
  public int opendir(String path, FileInfo info) {
    return errors.attempt(() -> listings.open(info));
  }

  @Override
  public int readdir(String path, DirFiller filler, long offset, FileInfo info, int flags) {
    return errors.attempt(() -> listings.read(path, filler, offset, info, flags));
  }

  @Override
  public int releasedir(@Nullable String path, FileInfo info) {
    return errors.attempt(() -> listings.close(info));
  }

  @Override
  public int open(String path, FileInfo info) {
    return errors.answer(() -> contents.open(path, info));
  }

  @Override
  public int create(String path, int mode, FileInfo info) {
    return errors.attempt(() -> contents.create(path, mode, info));
  }

  @Override
  public int read(String path, ByteBuffer buffer, long count, long offset, FileInfo info) {
    return errors.answer(() -> contents.read(buffer, offset, info));
  }

  @Override
  public int write(String path, ByteBuffer buffer, long count, long offset, FileInfo info) {
    return errors.answer(() -> contents.write(buffer, offset, info));
  }

  @Override
  public int truncate(String path, long size, @Nullable FileInfo info) {
    return errors.attempt(() -> contents.truncate(path, size, info));
  }

  @Override
  public int flush(String path, FileInfo info) {
    return errors.attempt(() -> contents.flush(info));
  }

  @Override
  public int fsync(String path, int dataAlone, FileInfo info) {
    return errors.attempt(() -> contents.sync(info));
  }

  @Override
  public int release(String path, FileInfo info) {
    return errors.attempt(() -> files.close(info));
  }

  private Path at(String path) {
    return drive.getPath(path);
  }
}
