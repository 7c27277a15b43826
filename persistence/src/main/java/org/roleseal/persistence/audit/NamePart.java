package org.roleseal.persistence.audit;

import java.util.BitSet;
import java.util.Map;

/**
 * The condition that a column's name has a text in it, in any letter case. A slash stands before
 * the name and a line break after it, so that the text can ask for the start of a step or the end.
 *
 * <p>PostgreSQL lowers only ASCII in these columns. So the query is told which letters count as
 * those of the text.
 */
final class NamePart {
  /** No name in a record has a line break. */
  static final String END = "\n";

  private final String parameter;
  private final String folded;

  /** The parameter's name must be the only one of its kind in a query. */
  NamePart(String parameter, String text) {
    this.parameter = parameter;
    StringBuilder letters = new StringBuilder();
    text.chars().forEach(letter -> letters.append(fold((char) letter)));
    folded = letters.toString();
  }

  String isIn(String column) {
    return "locate(:%2$sPart, translate(concat('/', %1$s, :nameEnd), :%2$sFrom, :%2$sTo)) > 0"
        .formatted(column, parameter);
  }

  Map<String, Object> values() {
    BitSet wanted = new BitSet();
    folded.chars().forEach(wanted::set);
    StringBuilder from = new StringBuilder();
    StringBuilder to = new StringBuilder();
    for (char letter = 0; letter < Character.MAX_VALUE; letter++) {
      if (fold(letter) != letter && wanted.get(fold(letter))) {
        from.append(letter);
        to.append(fold(letter));
      }
    }
    return Map.of(
        parameter + "Part",
        folded,
        parameter + "From",
        from.toString(),
        parameter + "To",
        to.toString(),
        "nameEnd",
        END);
  }

  /** Folds case by way of upper case, so that both forms of the Greek sigma match. */
  private static char fold(char letter) {
    return Character.toLowerCase(Character.toUpperCase(letter));
  }
}
