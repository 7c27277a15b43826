package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;

/**
 * What came of work on a folder. Each list is in the order of names.
 *
 * @param moved the files that were stored, fetched or changed, as they are now
 * @param leftOut what is not a regular file, or has the name of one of the caller's own, and so is
 *     no failure
 * @param leftAlone what would have undone someone's choice: a stored file that was shared again or
 *     recalled, or a local one that was edited
 * @param shortened the fetched files whose names are too long for this file system
 * @param renamed the local files that followed a colleague's renaming or moving in a space
 * @param writes those of the stored files that their writer should be told more about
 * @param revokedWriters who wrote some of the fetched files, and has been revoked since
 * @param unreachable the partners whose files are missing because they did not answer
 * @param stoppedBy the one of the failures that ended the run early, as when the server has gone
 * @param notTried the files that the run had not dealt with by then
 */
public record FolderReport(
    List<FileInfo> moved,
    List<FileInfo> unchanged,
    List<LeftOut> leftOut,
    List<LeftAlone> leftAlone,
    List<Shortened> shortened,
    List<Renamed> renamed,
    List<Write> writes,
    List<Failure> failures,
    List<Writer> revokedWriters,
    List<String> unreachable,
    @Nullable IOException stoppedBy,
    List<String> notTried) {
  /** Something that was passed over, for a reason such as "a symbolic link". */
  public record LeftOut(String name, String reason) {}

  /** A file that was not replaced, for a reason such as "was recalled". */
  public record LeftAlone(String name, String reason) {}

  /** A stored name, and where its file was written. */
  public record Shortened(String name, String path) {}

  /** A stored name, and the path that its local file had before. */
  public record Renamed(String name, String from) {}

  /** One file or folder that was not moved. */
  public record Failure(String name, IOException cause) {}
}
