package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.cryptomator.jfuse.api.Errno;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.client.DriveException;

/** Turns a drive's failures into the system's error codes. The drive itself logs their causes. */
final class ErrorCodes {
  /** Gives 0 or a count, or else the negative of an error code. */
  @FunctionalInterface
  interface Call {
    int run() throws IOException;
  }

  @FunctionalInterface
  interface Step {
    void run() throws IOException;
  }

  // jfuse lacks these. The first six are the same on every system.
  static final int EPERM = 1;
  static final int EBUSY = 16;
  private static final int EXDEV = 18;
  private static final int EMFILE = 24;
  private static final int EFBIG = 27;
  private static final int ENOSPC = 28;
  static final int LINUX_ESTALE = 116;

  private final Errno errno;
  private final DriveLog log;

  ErrorCodes(Errno errno, DriveLog log) {
    this.errno = errno;
    this.log = log;
  }

  Errno errno() {
    return errno;
  }

  /** Whatever is thrown back to the C library would end the process. */
  int answer(Call call) {
    try {
      return call.run();
    } catch (IOException | RuntimeException | Error e) {
      return -codeOf(e);
    }
  }

  int attempt(Step step) {
    return answer(
        () -> {
          step.run();
          return 0;
        });
  }

  private int codeOf(Throwable failure) {
    return switch (failure) {
      case NoSuchFileException _ -> errno.enoent();
      case AccessDeniedException _ -> errno.eacces();
      case FileAlreadyExistsException _ -> errno.eexist();
      case DirectoryNotEmptyException _ -> errno.enotempty();
      case NotDirectoryException _ -> errno.enotdir();
      case AtomicMoveNotSupportedException _ -> EXDEV;
      case InvalidPathException _ -> errno.einval();
      case ClosedChannelException _, NonReadableChannelException _, NonWritableChannelException _ ->
          errno.ebadf();
      case ClosedFileSystemException _ -> errno.eio();
      case DriveException e -> codeOf(e.kind());
      default -> {
        log.noteFault(failure);
        yield errno.eio();
      }
    };
  }

  private int codeOf(DriveException.Kind kind) {
    return switch (kind) {
      case READ_ONLY -> errno.erofs();
      case QUOTA -> quotaIsFull();
      case NO_ROOM -> ENOSPC;
      case FILE_TOO_LARGE -> EFBIG;
      case TOO_MANY_OPEN_FILES -> EMFILE;
      case UNREACHABLE -> hostIsDown();
      case BAD_NAME, INTO_ITSELF -> errno.einval();
      case NAME_TOO_LONG -> errno.enametoolong();
      case IS_A_FOLDER -> errno.eisdir();
      case DAMAGED, NOT_STORED, UNEXPECTED -> errno.eio();
    };
  }

  /** EDQUOT, which Windows lacks. */
  private static int quotaIsFull() {
    return switch (Platform.CURRENT) {
      case LINUX -> 122;
      case MAC -> 69;
      case WINDOWS -> ENOSPC;
    };
  }

  /** EHOSTDOWN, and on Windows EHOSTUNREACH. */
  private static int hostIsDown() {
    return switch (Platform.CURRENT) {
      case LINUX -> 112;
      case MAC -> 64;
      case WINDOWS -> 110;
    };
  }
}
