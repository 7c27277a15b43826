package org.roleseal.client.folders;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** The patterns for what a folder's upload passes over. They are read as rsync reads them. */
public final class Exclusions {
  public static final Exclusions NONE = new Exclusions(List.of());

  private static final int MAX_PATTERNS = 1000;
  private static final int MAX_LENGTH = 1024;

  /** An anchored rule starts at the top of the folder; any other matches the end of a path. */
  private record Rule(Pattern pattern, boolean anchored, boolean onlyFolders) {}

  private final List<Rule> rules;

  public Exclusions(List<String> globs) {
    if (globs.size() > MAX_PATTERNS) {
      throw new InvalidInputException(
          "There are more than " + MAX_PATTERNS + " patterns to exclude: give fewer.");
    }
    rules = globs.stream().map(Exclusions::rule).toList();
  }

  /**
   * @param top the local name of the folder that is stored
   * @param path below that folder
   */
  boolean covers(String top, String path, boolean isFolder) {
    return rules.stream()
        .filter(rule -> isFolder || !rule.onlyFolders())
        .anyMatch(rule -> matches(rule, rule.anchored() ? path : top + "/" + path));
  }

  /** Whether a file or folder of this name is passed over wherever it is. */
  public boolean coversName(String name, boolean isFolder) {
    return rules.stream()
        .filter(rule -> !rule.anchored() && (isFolder || !rule.onlyFolders()))
        .anyMatch(rule -> matches(rule, name));
  }

  private static boolean matches(Rule rule, String path) {
    return rule.pattern().matcher(Names.nfc(path)).matches();
  }

  private static Rule rule(String given) {
    String glob = Names.nfc(given).replaceFirst("^\\./", "/");
    boolean anchored = glob.startsWith("/");
    String bare = glob.replaceAll("^/+|/+$", "");
    if (bare.isEmpty() || glob.length() > MAX_LENGTH) {
      throw refused(given, "give one of 1 to " + MAX_LENGTH + " characters besides its slashes");
    } else if (glob.startsWith("!")) {
      throw refused(given, "none takes a file back in, so write \\! if the name begins so");
    }
    try {
      String regex = (anchored ? "" : "(?:.*/)?") + regex(bare);
      return new Rule(Pattern.compile(regex, Pattern.DOTALL), anchored, glob.endsWith("/"));
    } catch (PatternSyntaxException e) {
      throw refused(given, "check what stands between its brackets");
    }
  }

  private static String regex(String glob) {
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < glob.length(); ) {
      at = append(glob, at, regex);
    }
    return regex.toString();
  }

  /** Translates one element of the pattern, and returns where the next begins. */
  private static int append(String glob, int at, StringBuilder regex) {
    if (glob.startsWith("**/", at) && (at == 0 || glob.charAt(at - 1) == '/')) {
      regex.append("(?:.*/)?");
      return at + 3;
    } else if (glob.startsWith("**", at)) {
      regex.append(".*");
      return at + 2;
    } else if (glob.charAt(at) == '*' || glob.charAt(at) == '?') {
      regex.append(glob.charAt(at) == '*' ? "[^/]*" : "[^/]");
      return at + 1;
    } else if (glob.charAt(at) == '[') {
      return appendSet(glob, at + 1, regex);
    }
    return appendLiteral(glob, at, regex);
  }

  private static int appendSet(String glob, int start, StringBuilder regex) {
    boolean negated = glob.startsWith("!", start) || glob.startsWith("^", start);
    int first = negated ? start + 1 : start;
    regex.append(negated ? "(?!/)[^" : "(?!/)[");
    int at = first;
    while (at == first || !glob.startsWith("]", at)) {
      if (at == glob.length()) {
        throw refused(glob, "close its bracket, or write \\[ for the character itself");
      } else if (glob.startsWith("[:", at)) {
        throw refused(glob, "write a range such as [0-9] in place of a named class");
      } else if (glob.charAt(at) == '-') {
        regex.append(glob.charAt(at++));
      } else {
        at = appendLiteral(glob, at, regex);
      }
    }
    regex.append(']');
    return at + 1;
  }

  private static int appendLiteral(String glob, int at, StringBuilder regex) {
    int own = glob.charAt(at) == '\\' && at + 1 < glob.length() ? at + 1 : at;
    regex.append("\\x{%x}".formatted(glob.codePointAt(own)));
    return glob.offsetByCodePoints(own, 1);
  }

  private static InvalidInputException refused(String glob, String advice) {
    return new InvalidInputException(
        Names.quote(glob) + " is no pattern to exclude: " + advice + ".");
  }
}
