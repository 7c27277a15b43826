package org.roleseal.client.spaces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.space.Attributes;

/** The time of change and the executable flag, between a local file and its entry. */
public final class LocalAttributes {
  private LocalAttributes() {}

  /**
   * The attributes of a local file, for an entry of this name.
   *
   * @param executable what holds if the file system has no such flag
   */
  public static Attributes of(SourceFile source, String name, boolean executable)
      throws IOException {
    PosixFileAttributeView posix =
        Files.getFileAttributeView(source.path(), PosixFileAttributeView.class);
    boolean flag =
        (posix == null || !source.found().isRegularFile())
            ? executable
            : posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_EXECUTE);
    return new Attributes(name, source.modified(), flag);
  }

  /** Gives nobody but the file's owner a permission. */
  public static void apply(Attributes attributes, Path file) throws IOException {
    PosixFileAttributeView posix =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (posix != null && attributes.executable()) {
      Set<PosixFilePermission> permissions = new HashSet<>(posix.readAttributes().permissions());
      permissions.add(PosixFilePermission.OWNER_EXECUTE);
      posix.setPermissions(permissions);
    }
    Files.setLastModifiedTime(file, FileTime.from(attributes.modified()));
  }
}
