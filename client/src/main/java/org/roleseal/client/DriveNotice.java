package org.roleseal.client;

/**
 * A sentence about a file or folder of a drive. Only the path shows a file's name, so a log on a
 * disk takes the rest, as {@link #toString} does.
 *
 * @param path where it is on the drive, as far as that is known
 * @param reference stands for the path without a name, such as {@code /SPACE/ID}
 */
public record DriveNotice(String path, String reference, String sentence) {

  @Override
  public String toString() {
    return reference + ": " + sentence;
  }
}
