package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.CONFLICT;
import static org.roleseal.cli.drive.webdav.Rejection.FORBIDDEN;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What is served, with the locks and properties that WebDAV adds. A change holds this object's
 * monitor from the check of its conditions until it is made.
 */
final class Share {
  private final Path root;
  private final Locks locks;
  private final DeadProperties properties = new DeadProperties();

  Share(Path root, InstantSource clock) {
    this.root = root;
    this.locks = new Locks(clock);
  }

  boolean isReadOnly() {
    return root.getFileSystem().isReadOnly();
  }

  Locks locks() {
    return locks;
  }

  DeadProperties properties() {
    return properties;
  }

  Path pathOf(Location location) {
    return location.under(root);
  }

  Optional<Resource> find(Location location) throws IOException {
    Path path = pathOf(location);
    try {
      var attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(new Resource(location, path, attributes));
    } catch (NoSuchFileException | NotDirectoryException e) {
      return Optional.empty();
    }
  }

  Resource get(Location location) throws IOException {
    return find(location).orElseThrow(Rejection::notFound);
  }

  void checkMayAdd(Location location, Set<String> tokens) throws IOException {
    if (find(location.parent()).filter(Resource::isFolder).isEmpty()) {
      throw new Rejection(CONFLICT, "There is no folder to put this in: make it first.");
    }
    locks.checkMayAddOrRemove(location, tokens);
  }

  /** A space cannot be removed, and must not be emptied on the way to finding that out. */
  void checkMayRemove(Resource entry, Set<String> tokens) throws IOException {
    if (entry.location().isTop()) {
      throw new Rejection(FORBIDDEN, "The top of the drive cannot be moved or removed.");
    }
    get(entry.location().parent()).checkWritable();
    locks.checkMayAddOrRemove(entry.location(), tokens);
  }

  List<Resource> childrenOf(Resource folder) throws IOException {
    List<Resource> children = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder.path())) {
      for (Path path : paths) {
        find(folder.location().child("" + path.getFileName())).ifPresent(children::add);
      }
    }
    return children;
  }

  /** With all that is below it. */
  void remove(Resource entry) throws IOException {
    if (entry.isFolder()) {
      for (Resource child : childrenOf(entry)) {
        remove(child);
      }
    }
    Files.deleteIfExists(entry.path());
    locks.removeFrom(entry.location());
    properties.removeFrom(entry.location());
  }
}
