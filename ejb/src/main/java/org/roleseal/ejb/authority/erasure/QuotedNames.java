package org.roleseal.ejb.authority.erasure;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.roleseal.crypto.naming.Names;

/**
 * Finds the names of files and folders in free text: a whole path, or its end from any slash on.
 * What is found is erased for good, so an ordinary word does not count.
 */
final class QuotedNames {
  /** Not within a word, nor within another file's name or path. */
  private static final Pattern START = Pattern.compile("(?<![\\p{L}\\p{N}][-_./]?)(?=\\S)");

  private static final Pattern END = Pattern.compile("(?<=\\S)(?![-_]?[\\p{L}\\p{M}\\p{N}])");
  private static final Pattern ORDINARY = Pattern.compile("\\p{Ll}+|\\p{N}{1,4}|.?");

  /** Only its case tells a name of one word from the word. */
  private static final Pattern ONE_WORD = Pattern.compile("\\p{L}+");

  private final Set<String> keys = new HashSet<>();

  QuotedNames(Collection<String> paths) {
    for (String path : paths) {
      List<String> parts = List.of(Names.nfc(path).split("/"));
      for (int first = 0; first < parts.size(); first++) {
        String end = String.join("/", parts.subList(first, parts.size()));
        if (!ORDINARY.matcher(end).matches()) {
          keys.add(key(end));
        }
      }
    }
  }

  boolean areIn(String text) {
    List<Integer> ends = END.matcher(text).results().map(MatchResult::start).toList();
    return START
        .matcher(text)
        .results()
        .map(MatchResult::start)
        .anyMatch(
            start ->
                ends.stream()
                    .anyMatch(
                        end -> end > start && keys.contains(key(text.substring(start, end)))));
  }

  private static String key(String name) {
    return ONE_WORD.matcher(name).matches() ? name : Names.key(name);
  }
}
