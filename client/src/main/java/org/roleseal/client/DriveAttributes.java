package org.roleseal.client;

import java.nio.file.attribute.PosixFileAttributes;

/**
 * What a drive knows of a file or folder without opening it. There is one time, to the millisecond,
 * and only the owner has permissions. The file key stays the same from version to version.
 */
public interface DriveAttributes extends PosixFileAttributes {

  /** Changes with the content, and not when a save leaves the queue, so it serves as an ETag. */
  String tag();

  boolean isWritable();

  /** A file's executable flag; false for a folder. */
  boolean isExecutable();
}
