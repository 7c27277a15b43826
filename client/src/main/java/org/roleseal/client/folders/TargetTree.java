package org.roleseal.client.folders;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.reading.Drafts;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/**
 * The folder that a download writes into. Names come from others, so each gets a place of its own
 * inside the folder or none at all, and no symbolic link below the folder is followed or replaced.
 */
final class TargetTree {
  private final Path root;
  private final String prefix;
  private final Set<Path> made = ConcurrentHashMap.newKeySet();

  TargetTree(Path folder, String prefix) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new RolesealException.Invalid(
          Names.quote(folder.toString()) + " is not a folder: name one to write into.");
    }
    root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    this.prefix = prefix;
  }

  /** The files whose names clash with no other. The rest are noted as failures. */
  List<FileInfo> withoutClashes(List<FileInfo> files, FolderRun run) throws IOException {
    UnaryOperator<String> letters = ignoresCase() ? Names::key : UnaryOperator.identity();
    return withoutClashes(files, name -> letters.apply(LongNames.fitting(root, name)), run);
  }

  /**
   * The spelling function gives equal results for names that the file system treats as the same.
   */
  static List<FileInfo> withoutClashes(
      List<FileInfo> files, UnaryOperator<String> spelling, FolderRun run) {
    TreeMap<String, List<FileInfo>> byName =
        files.stream()
            .collect(
                Collectors.groupingBy(
                    file -> spelling.apply(file.name()), TreeMap::new, Collectors.toList()));
    List<FileInfo> clear = new ArrayList<>();
    byName.forEach(
        (key, named) -> {
          String name = named.getFirst().name();
          String below = byName.ceilingKey(key + "/");
          try {
            FileInfo file = Lookup.only(name, named, _ -> true);
            if (below != null && below.startsWith(key + "/")) {
              throw new RolesealException.Invalid(
                  "It is the name of both a file and a folder: get the file by itself.");
            }
            clear.add(file);
          } catch (RolesealException e) {
            run.failed(name, e);
          }
        });
    return clear;
  }

  /**
   * The regular file that is in a name's place. No folder is made.
   *
   * @param home holds the device's secrets, and so is no place for any name
   */
  Optional<SourceFile> existing(String name, Path home) throws IOException {
    return Files.exists(outside(home, name), LinkOption.NOFOLLOW_LINKS)
        ? Optional.of(SourceFile.at(place(name)))
        : Optional.empty();
  }

  /** Whether the name is too long here, so that its file gets another. */
  boolean shortens(String name) throws IOException {
    return !localName(name).equals(name);
  }

  /** The name with each part as it is here. */
  String localName(String name) throws IOException {
    return prefix + parts(name).stream().map(Names::nfc).collect(Collectors.joining("/"));
  }

  Path root() {
    return root;
  }

  /** The folder of this name, which is made unless it is there. */
  Path folder(String name, Path home) throws IOException {
    checkNot(home, outside(home, name));
    Path place = root;
    for (String part : parts(name)) {
      place = ensureFolder(child(place, part));
    }
    return place;
  }

  /** Whether the folder was not there before this run. */
  boolean hasMade(Path folder) {
    return made.contains(folder);
  }

  /**
   * Downloads a version to its place, unless the local file there changes meanwhile.
   *
   * @param replaced what was found in that place
   */
  Path write(
      Drafts drafts,
      OpenedVersion version,
      @Nullable SourceFile replaced,
      Meter meter,
      FolderRun run)
      throws IOException {
    String name = version.file().name();
    Path place = place(name);
    run.writtenBy(drafts.write(place, version, meter, target -> checkStill(replaced, target)));
    if (shortens(name)) {
      run.shortened(name, place);
    }
    return place;
  }

  Drafts drafts(ProfileFolder profile) throws IOException {
    return new Drafts(profile, root, FolderRun.MAX_THREADS);
  }

  /** Where a file goes, which is free or holds a regular file. The folders on the way are made. */
  Path place(String name) throws IOException {
    Path place = root;
    for (String part : parts(name)) {
      place = child(ensureFolder(place), part);
    }
    if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(place, LinkOption.NOFOLLOW_LINKS)) {
      throw inTheWay(place, "a regular file");
    }
    return place;
  }

  private static void checkStill(@Nullable SourceFile found, Path place) throws IOException {
    if (Files.exists(place, LinkOption.NOFOLLOW_LINKS) && (found == null || !found.isUnchanged())) {
      throw new RolesealException.Conflict(
          Names.quote(place.toString())
              + " changed while the stored file was being fetched, so it was kept: try again.");
    }
  }

  private Path outside(Path home, String name) throws IOException {
    Path place = root;
    for (String part : parts(name)) {
      checkNot(home, place);
      place = child(place, part);
    }
    return place;
  }

  private static void checkNot(Path home, Path place) throws IOException {
    if (Files.isDirectory(place) && Files.isSameFile(place, home)) {
      throw new RolesealException.Invalid(
          "It would be written among Roleseal's own secrets: get it into another folder.");
    }
  }

  /** A path in a space was put together on this device, of names that it has checked. */
  private List<String> parts(String name) throws RolesealException {
    if (!SpacePath.isOne(prefix)) {
      GatewayChecks.checkUnder(prefix, name);
    }
    return List.of(LongNames.fitting(root, name.substring(prefix.length())).split("/", -1));
  }

  private static Path child(Path folder, String part) throws RolesealException {
    return LocalNames.child(folder, part)
        .orElseThrow(
            () ->
                new RolesealException.Invalid(
                    Names.quote(part)
                        + " cannot be a name on this system: get the file by itself, under"
                        + " another."));
  }

  private Path ensureFolder(Path path) throws IOException {
    try {
      if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        made.add(Files.createDirectory(path));
      }
      return path;
    } catch (FileAlreadyExistsException e) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        return path;
      }
      throw Failures.caused(inTheWay(path, "a folder"), e);
    }
  }

  private boolean ignoresCase() throws IOException {
    String name = ".roleseal-" + Ids.random();
    Path probe = Files.createFile(root.resolve(name));
    try {
      return Files.exists(root.resolve(name.toUpperCase(Locale.ROOT)));
    } finally {
      Files.delete(probe);
    }
  }

  private static RolesealException inTheWay(Path path, String wanted) {
    String what = Files.isSymbolicLink(path) ? "a symbolic link" : "not " + wanted;
    return new RolesealException.Invalid(
        Names.quote(path.toString()) + " is " + what + ": move it out of the way.");
  }
}
