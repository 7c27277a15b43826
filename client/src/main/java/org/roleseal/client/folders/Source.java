package org.roleseal.client.folders;

import java.nio.file.FileVisitOption;
import java.nio.file.Path;
import java.util.Set;

/** A local folder that is to be stored, and how it is to be read. */
public record Source(Path folder, Set<FileVisitOption> options, Exclusions exclusions) {
  boolean excludes(String below, boolean isFolder) {
    Path own = folder.toAbsolutePath().normalize().getFileName();
    return exclusions.covers(own == null ? "" : own.toString(), below, isFolder);
  }
}
