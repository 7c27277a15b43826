package org.roleseal.client.queue;

import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names that programs give to files which they soon rename or remove. Such a name only delays a
 * file, so a wrong guess loses nothing.
 */
final class TemporaryNames {

  /** What a name looks like, with how long a closed file of that name stays in the queue. */
  enum Kind {
    /** Long enough for a program to rename a file whose name says nothing. */
    ORDINARY(Duration.ofSeconds(1)),
    TEMPORARY(Duration.ofSeconds(15)),
    /** It lasts for as long as a document is open. */
    LOCK(Duration.ofHours(12));

    private final Duration delay;

    Kind(Duration delay) {
      this.delay = delay;
    }

    Duration delay() {
      return delay;
    }
  }

  private static final Pattern LOCK =
      anyOf(
          "\\.~lock\\..*#", // LibreOffice
          "~\\$.*|.*\\.laccdb", // Microsoft Office
          "\\..+\\.sw[a-px]", // Vim
          "\\.#.+|#.+#", // Emacs
          "\\.fuse_hidden\\p{XDigit}+"); // A file that was removed while it was open

  private static final Pattern TEMPORARY =
      anyOf(
          "(?i).*\\.(te?mp([._-]?[0-9a-f-]+)?|part|partial|crdownload)",
          "~.*|.*~",
          "(?!\\d+$)[0-9A-F]{8}", // Excel; digits alone are more often a date
          "tmp[a-z0-9_]{8}(\\.\\w+)?|tmp\\.\\p{Alnum}{10}", // Python, mktemp
          "\\..+\\.\\p{Alnum}{6}", // rsync
          "\\.goutputstream-.+", // GNOME
          ".+\\.sb-\\w+-\\w+", // macOS
          ".+___jb_(tmp|old)___"); // JetBrains

  private static final Pattern BACKUP = anyOf("(?i).*\\.(bak|old|orig|wbk|xlk)");

  private TemporaryNames() {}

  static Kind kindOf(String name) {
    if (LOCK.matcher(name).matches()) {
      return Kind.LOCK;
    }
    return TEMPORARY.matcher(name).matches() ? Kind.TEMPORARY : Kind.ORDINARY;
  }

  /** Whether a program would rename a file to this while it saves the next version. */
  static boolean isAside(String name) {
    return kindOf(name) != Kind.ORDINARY || BACKUP.matcher(name).matches();
  }

  private static Pattern anyOf(String... patterns) {
    return Pattern.compile(
        Stream.of(patterns).map(one -> "(?:" + one + ")").collect(Collectors.joining("|")));
  }
}
