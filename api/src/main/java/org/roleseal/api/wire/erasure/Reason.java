package org.roleseal.api.wire.erasure;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** The rules for why something is erased or held. The console has the same ones. */
public final class Reason {
  public static final int MAX_LENGTH = 500;

  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}]*|\\p{N}+");

  /** Names and reasons both have these, and they tell nothing of a person. */
  private static final Pattern COMMON =
      Pattern.compile(
          "(?:article|case|consent|data|delete|duplicate|erase|erasure|file|for|gdpr|hold|legal|old"
              + "|patient|record|request|right|study|subject|test|the|trial|withdrawal|withdrawn)[sd]?");

  private Reason() {}

  /** The reason in its one form. */
  public static String check(String reason) {
    String clean = reason.length() > MAX_LENGTH ? reason : Names.nfc(reason).strip();
    if (clean.isEmpty() || clean.length() > MAX_LENGTH || !Names.printable(clean).equals(clean)) {
      throw new InvalidInputException(
          "Give a reason of 1 to " + MAX_LENGTH + " characters, on one line.");
    }
    return clean;
  }

  /**
   * Refuses a reason that would keep what is being erased: a whole part of one of the paths, with
   * or without its extension, or a word of one that is written as a person's name or is a long
   * number.
   */
  public static void checkFreeOf(String reason, Collection<String> paths) {
    String said = " " + String.join(" ", folded(reason)) + " ";
    Set<String> marked =
        words(reason).filter(Reason::standsOut).map(Names::key).collect(Collectors.toSet());
    boolean named =
        paths.stream()
            .flatMap(path -> Stream.of(path.split("/", -1)))
            .distinct()
            .flatMap(part -> Stream.of(part, part.replaceFirst("\\.[^.]*$", "")))
            .map(Reason::folded)
            .anyMatch(
                words ->
                    words.stream()
                        .anyMatch(
                            word ->
                                isTelling(word)
                                    && (marked.contains(word)
                                        || said.contains(" " + String.join(" ", words) + " "))));
    if (named) {
      throw new InvalidInputException(
          "The reason holds a name that is being erased, and the audit trail keeps the reason: give"
              + " a case's number instead.");
    }
  }

  private static boolean standsOut(String word) {
    return word.matches("\\p{Lu}\\p{Ll}.*|\\p{Lo}.*|\\p{N}{5,}");
  }

  private static boolean isTelling(String word) {
    return word.matches(".{3,}|\\p{Lo}{2}") && !COMMON.matcher(word).matches();
  }

  private static List<String> folded(String text) {
    return words(text).map(Names::key).toList();
  }

  private static Stream<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group);
  }
}
