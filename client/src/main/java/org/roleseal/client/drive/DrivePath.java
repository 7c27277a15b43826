package org.roleseal.client.drive;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path on a drive. As on Unix, the empty path has one name, which is empty. */
public final class DrivePath implements Path {
  public static final String SCHEME = "roleseal";

  /** A drive, with the name that it has in an address. */
  public record Home(FileSystem fileSystem, String name) {}

  private final Home home;
  private final boolean absolute;
  private final List<String> parts;

  private DrivePath(Home home, boolean absolute, List<String> parts) {
    this.home = home;
    this.absolute = absolute;
    this.parts = List.copyOf(parts);
  }

  public static DrivePath parse(Home home, String first, String... more) {
    String text =
        more.length == 0
            ? first
            : Stream.concat(Stream.of(first), Stream.of(more))
                .filter(one -> !one.isEmpty())
                .collect(Collectors.joining("/"));
    List<String> parts = Stream.of(text.split("/")).filter(one -> !one.isEmpty()).toList();
    return new DrivePath(home, text.startsWith("/"), parts);
  }

  /** The names from the top of the drive down to what this stands for. */
  List<String> names() {
    return toAbsolutePath().normalize().parts;
  }

  @Override
  public FileSystem getFileSystem() {
    return home.fileSystem();
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public @Nullable Path getRoot() {
    return absolute ? with(true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return getNameCount() == 0 ? null : getName(getNameCount() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return parts.size() < (absolute ? 1 : 2)
        ? null
        : with(absolute, parts.subList(0, parts.size() - 1));
  }

  @Override
  public int getNameCount() {
    return isEmpty() ? 1 : parts.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int begin, int end) {
    if (begin < 0 || end <= begin || end > getNameCount()) {
      throw new IllegalArgumentException("The path has no such names.");
    }
    return isEmpty() ? this : with(false, parts.subList(begin, end));
  }

  @Override
  public boolean startsWith(Path other) {
    return other instanceof DrivePath start
        && start.isEmpty() == isEmpty()
        && start.parts.size() <= parts.size()
        && start.equals(with(absolute, parts.subList(0, start.parts.size())));
  }

  @Override
  public boolean endsWith(Path other) {
    if (!(other instanceof DrivePath end) || end.parts.size() > parts.size()) {
      return false;
    }
    return (end.absolute || end.isEmpty())
        ? equals(end)
        : end.equals(with(false, parts.subList(parts.size() - end.parts.size(), parts.size())));
  }

  @Override
  public DrivePath normalize() {
    List<String> kept = new ArrayList<>();
    for (String part : parts) {
      if (part.equals("..") && !kept.isEmpty() && !kept.getLast().equals("..")) {
        kept.removeLast();
      } else if (!part.equals(".") && !(part.equals("..") && absolute)) {
        kept.add(part);
      }
    }
    return with(absolute, kept);
  }

  @Override
  public Path resolve(Path other) {
    DrivePath below = ours(other);
    List<String> joined = new ArrayList<>(parts);
    joined.addAll(below.parts);
    return below.absolute ? below : with(absolute, joined);
  }

  @Override
  public Path relativize(Path other) {
    List<String> from = normalize().parts;
    List<String> to = ours(other).normalize().parts;
    int common = 0;
    while (common < Math.min(from.size(), to.size()) && from.get(common).equals(to.get(common))) {
      common++;
    }
    if (other.isAbsolute() != absolute || from.subList(common, from.size()).contains("..")) {
      throw new IllegalArgumentException("No relative path leads from the one to the other.");
    }
    List<String> way = new ArrayList<>(Collections.nCopies(from.size() - common, ".."));
    way.addAll(to.subList(common, to.size()));
    return with(false, way);
  }

  @Override
  public URI toUri() {
    try {
      return new URI(SCHEME, home.name(), toAbsolutePath().toString(), null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public DrivePath toAbsolutePath() {
    return absolute ? this : with(true, parts);
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    getFileSystem().provider().checkAccess(this);
    return with(true, names());
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new ProviderMismatchException();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(((DrivePath) other).toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DrivePath path
        && path.home.equals(home)
        && path.absolute == absolute
        && path.parts.equals(parts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(absolute, parts);
  }

  @Override
  public String toString() {
    return (absolute ? "/" : "") + String.join("/", parts);
  }

  private boolean isEmpty() {
    return !absolute && parts.isEmpty();
  }

  private DrivePath with(boolean fromTheTop, List<String> names) {
    return new DrivePath(home, fromTheTop, names);
  }

  private static DrivePath ours(Path path) {
    if (path instanceof DrivePath ours) {
      return ours;
    }
    throw new ProviderMismatchException();
  }
}
