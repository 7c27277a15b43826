package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns the name of a local file into text and back. Under a locale that lacks a name's characters,
 * such as C, Java can still reach the name's bytes through a URI, and those are taken as UTF-8.
 */
final class LocalNames {
  /** Windows reads such a name as that of a stream, a device or another file. */
  private static final Pattern SPECIAL_ON_WINDOWS =
      Pattern.compile(
          "(?is).*[\\\\:].*|.*[."
              + " ]|.*~\\d+(\\..*)?|(con|prn|aux|nul|conin\\$|conout\\$|(com|lpt)[0-9¹²³])"
              + " *(\\..*)?");

  private LocalNames() {}

  /** Empty if the last part of the path is not text. */
  static Optional<String> of(Path path) {
    Path name = requireNonNull(path.getFileName());
    if (part(path, name.toString()).equals(Optional.of(name))) {
      return Optional.of(name.toString());
    }
    String address = path.toUri().getRawPath().replaceFirst("/$", "").replace("+", "%2B");
    String text =
        URLDecoder.decode(address.substring(address.lastIndexOf('/') + 1), StandardCharsets.UTF_8);
    return Optional.of(text).filter(_ -> fromUtf8(text).equals(name));
  }

  /** The entry of the folder with exactly this name; empty if it would be anything else there. */
  static Optional<Path> child(Path folder, String name) {
    return isWindows(folder) && isSpecialOnWindows(name)
        ? Optional.empty()
        : part(folder, name).map(folder::resolve);
  }

  static boolean isSpecialOnWindows(String name) {
    return SPECIAL_ON_WINDOWS.matcher(name).matches();
  }

  private static Optional<Path> part(Path beside, String name) {
    if (Set.of("", ".", "..").contains(name) || name.contains("/") || name.contains("\0")) {
      return Optional.empty();
    }
    try {
      return Optional.of(beside.getFileSystem().getPath(name))
          .filter(part -> part.getNameCount() == 1 && part.getRoot() == null);
    } catch (InvalidPathException e) {
      return isWindows(beside) ? Optional.empty() : Optional.of(fromUtf8(name));
    }
  }

  private static Path fromUtf8(String name) {
    String escaped =
        HexFormat.of().withPrefix("%").formatHex(name.getBytes(StandardCharsets.UTF_8));
    return requireNonNull(Path.of(URI.create("file:///" + escaped)).getFileName());
  }

  private static boolean isWindows(Path path) {
    return path.getFileSystem().getSeparator().equals("\\");
  }
}
