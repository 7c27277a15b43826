package org.roleseal.maintenance;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.launcher.PrivateFiles;
import org.roleseal.launcher.maintenance.Recovery;

/** A local folder that a recovery fills. A file appears whole or not at all, and replaces none. */
record RecoveryFolder(Path path, Recovery.LocalNames names) {
  /** Writes all of a file, and returns only if it is right. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  static RecoveryFolder at(Path path, Recovery.LocalNames names) throws IOException {
    if (Files.exists(path) && !isEmptyFolder(path)) {
      throw Failures.invalid(
          Names.quote(path.toString())
              + " is not an empty folder, so nothing was written: name a new one.");
    }
    return new RecoveryFolder(PrivateFiles.folder(path), names);
  }

  boolean isFree(String name) {
    return names
        .in(path, name)
        .filter(place -> Files.notExists(place, LinkOption.NOFOLLOW_LINKS))
        .isPresent();
  }

  RecoveryFolder add(String name) throws IOException {
    return new RecoveryFolder(Files.createDirectory(placeOf(name)), names);
  }

  void add(String name, @Nullable Attributes attributes, Content content) throws IOException {
    Path draft = Files.createTempFile(path, ".roleseal-", ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        content.writeTo(out);
      }
      if (attributes != null) {
        apply(attributes, draft);
      }
      Files.move(draft, placeOf(name));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path placeOf(String name) {
    return names
        .in(path, name)
        .orElseThrow(
            () ->
                Failures.invalid(
                    Names.quote(name) + " cannot be a name here: run 'server check'."));
  }

  private static void apply(Attributes attributes, Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (posix != null && attributes.executable()) {
      posix.setPermissions(PosixFilePermissions.fromString("rwx------"));
    }
    Files.setLastModifiedTime(file, FileTime.from(attributes.modified()));
  }

  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }
}
