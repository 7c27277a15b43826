package org.roleseal.client;

import java.nio.file.FileSystemException;

/**
 * A failure of a drive for which {@code java.nio.file} has no exception. Its reason is a sentence
 * for a person. A refusal is an {@link java.nio.file.AccessDeniedException}.
 */
public final class DriveException extends FileSystemException {
  /** What went wrong. */
  public enum Kind {
    /** Nobody can change this place through this drive. */
    READ_ONLY,
    /** The space's quota is full. */
    QUOTA,
    /** The disk with the queue is full, or the queue or a folder holds all that it can. */
    NO_ROOM,
    FILE_TOO_LARGE,
    TOO_MANY_OPEN_FILES,
    UNREACHABLE,
    /** A file or an answer is damaged or forged. */
    DAMAGED,
    BAD_NAME,
    /** A name is too long, or a path too deep. */
    NAME_TOO_LONG,
    IS_A_FOLDER,
    /** A folder was to be moved into itself. */
    INTO_ITSELF,
    /** The drive was closed with changes in its queue. */
    NOT_STORED,
    UNEXPECTED
  }

  private final Kind kind;

  public DriveException(Kind kind, String path, String sentence) {
    super(path, null, sentence);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
