package org.roleseal.client.queue;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.roleseal.client.DriveException;

/** The failures of a file system, still without the path, which the drive puts in. */
public final class Errors {
  private Errors() {}

  public static DriveException of(DriveException.Kind kind, String sentence) {
    return new DriveException(kind, "", sentence);
  }

  public static IOException missing() {
    return new NoSuchFileException("");
  }

  public static IOException exists() {
    return new FileAlreadyExistsException("");
  }

  public static IOException notAFolder() {
    return new NotDirectoryException("");
  }

  public static IOException isAFolder() {
    return of(DriveException.Kind.IS_A_FOLDER, "This is a folder: name a file.");
  }
}
