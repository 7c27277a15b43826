package org.roleseal.client.queue;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;

/** Tells two files of one name apart, by a note before the extension. */
public final class NameNotes {
  /** What most file systems take, in bytes. */
  private static final int LONGEST_NAME = 255;

  private static final int LONGEST_EXTENSION = 16;
  private static final int LONGEST_WORD = 32;

  private NameNotes() {}

  /** Such as {@code report (alice, 2).docx}. A long name is cut to make room. */
  public static String add(String name, String... words) {
    int dot = name.lastIndexOf('.');
    int end = dot > 0 && name.length() - dot <= LONGEST_EXTENSION ? dot : name.length();
    String tail =
        Stream.of(words).map(NameNotes::plain).collect(Collectors.joining(", ", " (", ")"))
            + name.substring(end);
    while (end > 0 && Bytes.utf8(name.substring(0, end) + tail).length() > LONGEST_NAME) {
      end = name.offsetByCodePoints(end, -1);
    }
    return Names.nfc(name.substring(0, end) + tail);
  }

  private static String plain(String word) {
    String safe = word.replaceAll("[^\\p{L}\\p{N} .@_-]|[^\\x{0}-\\x{ffff}]", "_");
    return safe.substring(0, Math.min(safe.length(), LONGEST_WORD));
  }
}
