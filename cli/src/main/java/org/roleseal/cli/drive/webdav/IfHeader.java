package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** WebDAV's If header. It holds if all the conditions of any one of its lists do. */
record IfHeader(List<Alternative> alternatives) {
  /** That an entry has, or has not, a lock's token or an ETag. */
  record Condition(boolean negated, String state) {}

  record Alternative(Location about, List<Condition> conditions) {}

  private static final int MOST_CHARACTERS = 16 << 10;
  private static final Pattern OPENING = Pattern.compile("\\s*+(?:<([^>]++)>\\s*+)?\\(");
  private static final Pattern CONDITION =
      Pattern.compile("\\s*+((?i)not)?\\s*+(?:<([^>]++)>|\\[([^\\]]++)])");
  private static final Pattern CLOSING = Pattern.compile("\\s*+\\)\\s*+");

  static IfHeader of(Request request) {
    String text = String.join(" ", request.headers("If"));
    if (text.length() > MOST_CHARACTERS) {
      throw new Rejection(BAD_REQUEST, "The If header may have at most 16 KiB.");
    }
    List<Alternative> alternatives = new ArrayList<>();
    Location about = request.location();
    Matcher at = OPENING.matcher(text);
    for (int next = 0; next < text.length(); next = at.end()) {
      expect(finds(at, OPENING, next));
      about = at.group(1) == null ? about : request.locate(at.group(1));
      List<Condition> conditions = new ArrayList<>();
      for (next = at.end(); finds(at, CONDITION, next); next = at.end()) {
        conditions.add(new Condition(at.group(1) != null, at.group(at.group(2) == null ? 3 : 2)));
      }
      expect(!conditions.isEmpty() && finds(at, CLOSING, next));
      alternatives.add(new Alternative(about, conditions));
    }
    return new IfHeader(alternatives);
  }

  /** To name a lock's token anywhere in the header is to present it. */
  Set<String> tokens() {
    return alternatives.stream()
        .flatMap(one -> one.conditions().stream())
        .map(Condition::state)
        .collect(Collectors.toSet());
  }

  private static boolean finds(Matcher at, Pattern pattern, int start) {
    return at.usePattern(pattern).region(start, at.regionEnd()).lookingAt();
  }

  private static void expect(boolean found) {
    if (!found) {
      throw new Rejection(BAD_REQUEST, "The If header cannot be read.");
    }
  }
}
