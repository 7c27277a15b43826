package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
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
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.RolesealException;
import org.roleseal.client.transfer.DraftHeading;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/**
 * Finds the regular files below a folder, and gives each the name that it is to be stored under.
 */
final class SourceTree extends SimpleFileVisitor<Path> {
  record Entry(String name, SourceFile file) {}

  private final String prefix;
  private final Path home;
  private final FolderRun run;
  private final Deque<String> prefixes = new ArrayDeque<>();
  private final Map<String, List<SourceFile>> found = new TreeMap<>();

  private SourceTree(String prefix, Path home, FolderRun run) {
    this.prefix = prefix;
    this.home = home;
    this.run = run;
  }

  /**
   * Skips the home folder, which holds the device's secrets and must not be stored with a folder
   * above it.
   */
  static List<Entry> scan(
      Path folder, String prefix, Set<FileVisitOption> options, Path home, FolderRun run)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new RolesealException.Invalid(
          Names.quote(folder.toString()) + " is not a folder: check the path.");
    }
    SourceTree tree = new SourceTree(prefix, home, run);
    Files.walkFileTree(
        Files.isSymbolicLink(folder) ? folder.toRealPath() : folder,
        options,
        Integer.MAX_VALUE,
        tree);
    return tree.entries();
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
      throws IOException {
    Optional<String> own =
        prefixes.isEmpty() ? Optional.of(prefix) : checkedName(folder).map(name -> name + "/");
    if (own.isPresent() && Files.isSameFile(folder, home)) {
      run.leftOut(shownName(folder), "the folder of Roleseal's own secrets");
    } else if (own.isPresent()) {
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
    if (attributes.isSymbolicLink()) {
      run.leftOut(shownName(path), "a symbolic link");
    } else if (!attributes.isRegularFile()) {
      run.leftOut(shownName(path), "a device, pipe or socket");
    } else if (DraftHeading.isDraft(path)) {
      run.leftOut(shownName(path), "an unfinished download");
    } else {
      checkedName(path)
          .ifPresent(
              name ->
                  found
                      .computeIfAbsent(name, _ -> new ArrayList<>())
                      .add(new SourceFile(path, attributes)));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path path, IOException failure) {
    if (failure instanceof FileSystemLoopException) {
      run.leftOut(shownName(path), "a symbolic link to a folder above it");
    } else {
      run.failed(shownName(path), failure);
    }
    return FileVisitResult.CONTINUE;
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    found.forEach(
        (name, files) -> {
          if (files.size() == 1) {
            entries.add(new Entry(name, files.getFirst()));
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
      if (LocalNames.of(path).isPresent()) {
        return Optional.of(Names.checkFileName(shownName(path)));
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
