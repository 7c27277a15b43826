package org.roleseal.client.drive;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.Ids;

/** Copies between any two paths on drives, by reading and writing. */
public final class Copies {
  private Copies() {}

  /** A file that replaces another becomes that one's next version. A folder is copied empty. */
  public static void copy(Path source, Path target, boolean replace, boolean withAttributes)
      throws IOException {
    PosixFileAttributes found = Files.readAttributes(source, PosixFileAttributes.class);
    if (Files.exists(target) && Files.isSameFile(source, target)) {
      return;
    } else if (replace && (found.isDirectory() || Files.isDirectory(target))) {
      Files.deleteIfExists(target);
    }
    if (found.isDirectory()) {
      Files.createDirectory(target);
    } else {
      copyFile(source, target, replace, found.permissions());
    }
    if (withAttributes) {
      Files.setPosixFilePermissions(target, found.permissions());
      Files.setLastModifiedTime(target, found.lastModifiedTime());
    }
  }

  /** For a file or an empty folder, to another space. */
  public static void move(Path source, Path target, boolean replace) throws IOException {
    if (Files.isDirectory(source)) {
      try (Stream<Path> inside = Files.list(source)) {
        if (inside.findAny().isPresent()) {
          throw new DirectoryNotEmptyException(source.toString());
        }
      }
    }
    copy(source, target, replace, true);
    Files.delete(source);
  }

  /** By way of a temporary file, so that a failure leaves the target as it was. */
  private static void copyFile(
      Path source, Path target, boolean replace, Set<PosixFilePermission> permissions)
      throws IOException {
    if (!replace && Files.exists(target)) {
      throw new FileAlreadyExistsException(target.toString());
    }
    Path draft = target.resolveSibling(Ids.random() + ".tmp");
    try {
      try (FileChannel in = FileChannel.open(source);
          FileChannel out =
              FileChannel.open(
                  draft,
                  Set.of(WRITE, CREATE_NEW),
                  PosixFilePermissions.asFileAttribute(permissions))) {
        out.transferFrom(in, 0, Long.MAX_VALUE);
      }
      Files.move(draft, target, replace ? new CopyOption[] {REPLACE_EXISTING} : new CopyOption[0]);
    } finally {
      if (Files.exists(draft)) {
        Files.delete(draft);
      }
    }
  }
}
