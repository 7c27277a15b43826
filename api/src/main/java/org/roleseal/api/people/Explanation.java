package org.roleseal.api.people;

import java.util.List;

/**
 * Whether a user reads a file, and why. The chain and the reason are those of the latest version
 * that they read, or else of the latest.
 *
 * @param reads whether they read any of its versions
 * @param chain from a role that they hold down to one of the file's; empty if there is none
 * @param reason the same in a sentence, or else why they cannot
 * @param versions the answer for each version, oldest first; in a list of readers, for those that
 *     they read
 */
public record Explanation(
    String user,
    String userId,
    boolean reads,
    List<String> chain,
    String reason,
    List<VersionsAnswer> versions) {

  /** Takes the answers for one or more versions. */
  public static Explanation of(String user, String userId, List<VersionsAnswer> versions) {
    VersionsAnswer telling =
        versions.reversed().stream()
            .filter(VersionsAnswer::reads)
            .findFirst()
            .orElse(versions.getLast());
    return new Explanation(
        user, userId, telling.reads(), telling.chain(), telling.reason(), versions);
  }

  /** The answer for the versions from the first through the last, which are sealed alike. */
  public record VersionsAnswer(
      long first, long last, boolean reads, List<String> chain, String reason) {
    /** The version numbers as text, such as {@code 3} or {@code 3 to 5}. */
    public String numbers() {
      return numbers(first, last);
    }

    /** The same for any versions. */
    public static String numbers(long first, long last) {
      return first == last ? Long.toString(first) : first + " to " + last;
    }
  }
}
