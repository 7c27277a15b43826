package org.roleseal.client.folders;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roleseal.client.io.HashedName;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;

/** Finds local names for stored ones whose parts are longer than a file system takes. */
public final class LongNames {
  /** Linux counts bytes of UTF-8; Windows and macOS count characters, and so may take more. */
  private static final int FITS_EVERYWHERE = 255;

  private static final int KEPT_BYTES = 200;
  private static final int MAX_EXTENSION_BYTES = 16;

  /**
   * The characters that take more bytes in NFC, the longest first. The list is made on first use,
   * as few runs need it.
   */
  private static final class Lengthened {
    static final List<String> CHARACTERS =
        IntStream.range(0x80, 0x30000)
            .filter(c -> Character.getType(c) != Character.SURROGATE)
            .mapToObj(Character::toString)
            .filter(character -> bytes(Names.nfc(character)) > bytes(character))
            .sorted(Comparator.comparingInt(character -> -bytes(Names.nfc(character))))
            .toList();
  }

  private LongNames() {}

  /** The name with each part as the folder's file system can hold it. It is the same each time. */
  public static String fitting(Path folder, String name) {
    return Arrays.stream(name.split("/", -1))
        .map(part -> fits(folder, part) ? part : substitute(folder, part))
        .collect(Collectors.joining("/"));
  }

  /** The place for one part of a name; empty if it would be anything but an entry of the folder. */
  public static Optional<Path> placeIn(Path folder, String part) {
    return LocalNames.child(folder, fitting(folder, part));
  }

  /**
   * Finds a local name for a part that is too long. If only NFC made it so, an equivalent shorter
   * spelling is used; otherwise it is shortened.
   */
  private static String substitute(Path folder, String part) {
    String compact = part;
    for (String character : Lengthened.CHARACTERS) {
      compact = compact.replace(Names.nfc(character), character);
    }
    return fits(folder, compact) && Names.nfc(compact).equals(part) ? compact : shortened(part);
  }

  private static String shortened(String part) {
    String extension = part.substring(Math.max(0, part.lastIndexOf('.')));
    String start = part;
    while (bytes(start) > KEPT_BYTES) {
      start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
    }
    return start
        + "-"
        + HashedName.of(part)
        + (bytes(extension) <= MAX_EXTENSION_BYTES ? extension : "");
  }

  /**
   * Asks the file system. For a name that is too long, both {@code exists} and {@code notExists}
   * are false.
   */
  private static boolean fits(Path folder, String part) {
    return bytes(part) <= FITS_EVERYWHERE
        || LocalNames.child(folder, part)
            .filter(
                path ->
                    Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                        || Files.notExists(path, LinkOption.NOFOLLOW_LINKS))
            .isPresent();
  }

  private static int bytes(String text) {
    return Bytes.utf8(text).length();
  }
}
