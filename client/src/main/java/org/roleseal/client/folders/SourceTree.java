package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.RolesealException;
import org.roleseal.client.transfer.DraftHeading;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;

/**
 * Finds the regular files and the folders below a folder, and gives each the name that it is to be
 * stored under.
 */
final class SourceTree extends SimpleFileVisitor<Path> {
  record Entry(String name, SourceFile file) {}

  private final Source source;
  private final String prefix;
  private final boolean inSpace;
  private final Path home;
  private final FolderRun run;
  private final Deque<String> prefixes = new ArrayDeque<>();
  private final Map<String, List<SourceFile>> found = new TreeMap<>();

  private SourceTree(Source source, String prefix, Path home, FolderRun run) {
    this.source = source;
    this.prefix = prefix;
    this.home = home;
    this.run = run;
    inSpace = prefix.startsWith("/");
  }

  /**
   * Skips the home folder, which holds the device's secrets and must not be stored with a folder
   * above it. For a space the result has the folders too, and leaves names that clash to the
   * caller.
   */
  static List<Entry> scan(Source source, String prefix, Path home, FolderRun run)
      throws IOException {
    Path folder = source.folder();
    if (!Files.isDirectory(folder)) {
      throw new RolesealException.Invalid(
          Names.quote(folder.toString()) + " is not a folder: check the path.");
    }
    SourceTree tree = new SourceTree(source, prefix, home, run);
    Files.walkFileTree(
        Files.isSymbolicLink(folder) ? folder.toRealPath() : folder,
        source.options(),
        Integer.MAX_VALUE,
        tree);
    return tree.entries();
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
      throws IOException {
    if (isExcluded(folder, true)) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    Optional<String> own =
        prefixes.isEmpty() ? Optional.of(prefix) : checkedName(folder).map(name -> name + "/");
    if (own.isPresent() && Files.isSameFile(folder, home)) {
      run.leftOut(shownName(folder), "the folder of Roleseal's own secrets");
    } else if (own.isPresent()) {
      if (inSpace && !prefixes.isEmpty()) {
        add(own.get().substring(0, own.get().length() - 1), folder, attributes);
      }
      prefixes.push(own.get());
      return FileVisitResult.CONTINUE;
    }
    return FileVisitResult.SKIP_SUBTREE;
  }

  @Override
  public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) {
    String name = prefixes.pop();
    if (failure != null) {
      run.failed(name, failure);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
    if (isExcluded(path, false)) {
      return FileVisitResult.CONTINUE;
    } else if (attributes.isSymbolicLink()) {
      run.leftOut(shownName(path), "a symbolic link");
    } else if (!attributes.isRegularFile()) {
      run.leftOut(shownName(path), "a device, pipe or socket");
    } else if (DraftHeading.isDraft(path)) {
      run.leftOut(shownName(path), "an unfinished download");
    } else {
      checkedName(path).ifPresent(name -> add(name, path, attributes));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path path, IOException failure) {
    if (isExcluded(path, Files.isDirectory(path))) {
      return FileVisitResult.CONTINUE;
    } else if (failure instanceof FileSystemLoopException) {
      run.leftOut(shownName(path), "a symbolic link to a folder above it");
    } else {
      run.failed(shownName(path), failure);
    }
    return FileVisitResult.CONTINUE;
  }

  private boolean isExcluded(Path path, boolean isFolder) {
    return !prefixes.isEmpty()
        && source.excludes(shownName(path).substring(prefix.length()), isFolder);
  }

  private void add(String name, Path path, BasicFileAttributes attributes) {
    found.computeIfAbsent(name, _ -> new ArrayList<>()).add(new SourceFile(path, attributes));
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    found.forEach(
        (name, files) -> {
          if (files.size() == 1 || inSpace) {
            files.forEach(file -> entries.add(new Entry(name, file)));
          } else {
            refuse(
                name,
                "Several files have this name, each in another Unicode form: rename all but one.");
          }
        });
    return entries;
  }

  private Optional<String> checkedName(Path path) {
    try {
      Optional<String> own = LocalNames.of(path);
      if (own.isPresent()) {
        return Optional.of(
            inSpace
                ? prefixes.element() + EntryNames.check(own.get())
                : Names.checkFileName(shownName(path)));
      }
      refuse(shownName(path), "Its name is not UTF-8 text: rename it.");
    } catch (InvalidInputException e) {
      refuse(shownName(path), requireNonNull(e.getMessage()));
    }
    return Optional.empty();
  }

  private String shownName(Path path) {
    return prefixes.isEmpty()
        ? prefix
        : prefixes.element() + LocalNames.of(path).orElse(String.valueOf(path.getFileName()));
  }

  private void refuse(String name, String sentence) {
    run.failed(name, new RolesealException.Invalid(sentence));
  }
}
