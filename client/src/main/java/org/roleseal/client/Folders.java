package org.roleseal.client;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Path;
import java.util.Set;
import org.roleseal.client.folders.FolderDownload;
import org.roleseal.client.folders.FolderRun;
import org.roleseal.client.folders.FolderUpload;
import org.roleseal.client.folders.LongNames;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.Names;

/**
 * Moves trees of files, four at a time, and skips those that are the same at both ends. One file's
 * failure does not stop the others, so look at {@link FolderReport#failures}. A run that loses its
 * server midway stops, and still returns its report. Nothing is removed at either end.
 */
public final class Folders {
  private final Session session;

  Folders(Session session) {
    this.session = session;
  }

  /**
   * Stores each regular file below the folder as {@code name/its/path}. A file that was shared
   * again or recalled never gains readers by it: see {@link FolderReport#leftAlone}.
   *
   * @param options {@link FileVisitOption#FOLLOW_LINKS} stores what symbolic links lead to
   */
  public FolderReport put(
      Path folder, String name, Access access, Progress progress, FileVisitOption... options)
      throws IOException {
    return Failures.typed(
        () ->
            FolderUpload.store(
                session, folder, Set.of(options), prefix(name), access, new FolderRun(progress)));
  }

  /**
   * Writes each file that is stored as {@code name/its/path} to {@code folder/its/path}. A local
   * file that was edited, or never fetched, is left alone. The empty name stands for all files.
   */
  public FolderReport get(String name, Path folder, Progress progress) throws IOException {
    return get(name, folder, progress, Overwriting.UNEDITED);
  }

  /** The same, with a choice of the local files that may be replaced. */
  public FolderReport get(String name, Path folder, Progress progress, Overwriting overwriting)
      throws IOException {
    FolderRun run = new FolderRun(progress);
    return Failures.typed(
        () ->
            new FolderDownload(session, name.isEmpty() ? "" : prefix(name), overwriting, run)
                .fetch(folder));
  }

  /** A stored name as {@link #get} spells it in this folder: shorter, if it is too long there. */
  public static String localName(Path folder, String name) {
    return LongNames.fitting(folder, name);
  }

  private static String prefix(String name) {
    return Names.checkFileName(name.endsWith("/") ? name.substring(0, name.length() - 1) : name)
        + "/";
  }
}
