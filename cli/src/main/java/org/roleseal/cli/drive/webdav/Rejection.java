package org.roleseal.cli.drive.webdav;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.function.Consumer;
import org.roleseal.client.DriveException;

/** Ends a request with this status, and a sentence as its answer. */
final class Rejection extends RuntimeException {
  static final int BAD_REQUEST = 400;
  static final int UNAUTHORIZED = 401;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int METHOD_NOT_ALLOWED = 405;
  static final int CONFLICT = 409;
  static final int PRECONDITION_FAILED = 412;
  static final int TOO_LARGE = 413;
  static final int UNSUPPORTED_MEDIA_TYPE = 415;
  static final int RANGE_NOT_SATISFIABLE = 416;
  static final int LOCKED = 423;
  static final int INTERNAL_ERROR = 500;
  static final int BAD_GATEWAY = 502;
  static final int UNAVAILABLE = 503;
  static final int INSUFFICIENT_STORAGE = 507;

  private final int status;

  Rejection(int status, String sentence) {
    super(sentence);
    this.status = status;
  }

  /** A drive logs its own failures. Any other failure to read or write is the connection's. */
  static Rejection of(Exception failure, Consumer<Throwable> faults) {
    return switch (failure) {
      case Rejection rejection -> rejection;
      case DriveException e -> new Rejection(statusOf(e.kind()), e.getReason());
      case AccessDeniedException e ->
          new Rejection(FORBIDDEN, requireNonNullElse(e.getReason(), "You may not change this."));
      case NoSuchFileException _ -> notFound();
      case FileAlreadyExistsException _, DirectoryNotEmptyException _, NotDirectoryException _ ->
          new Rejection(CONFLICT, "Something else is in the way: list the folder again.");
      case InvalidPathException _ -> new Rejection(BAD_REQUEST, "No entry can have this name.");
      case ClosedFileSystemException _ -> new Rejection(UNAVAILABLE, "The drive is closing.");
      case IOException _ -> new Rejection(INTERNAL_ERROR, "The transfer broke off: try again.");
      default -> {
        faults.accept(failure);
        yield new Rejection(INTERNAL_ERROR, "Something unexpected went wrong: see the log.");
      }
    };
  }

  static Rejection notFound() {
    return new Rejection(NOT_FOUND, "There is no such file or folder.");
  }

  int status() {
    return status;
  }

  private static int statusOf(DriveException.Kind kind) {
    return switch (kind) {
      case READ_ONLY, INTO_ITSELF -> FORBIDDEN;
      case QUOTA, NO_ROOM -> INSUFFICIENT_STORAGE;
      case FILE_TOO_LARGE -> TOO_LARGE;
      case UNREACHABLE, TOO_MANY_OPEN_FILES -> UNAVAILABLE;
      case DAMAGED -> BAD_GATEWAY;
      case BAD_NAME, NAME_TOO_LONG -> BAD_REQUEST;
      case IS_A_FOLDER -> CONFLICT;
      case NOT_STORED, UNEXPECTED -> INTERNAL_ERROR;
    };
  }
}
