package org.roleseal.ejb.authority.imports.table;

import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * A column that a table is read for.
 *
 * @param heading in lower case
 * @param lookalikes headings that must not be passed over in silence while this column is missing
 */
public record Column(
    String heading, boolean required, boolean holdsDates, List<String> lookalikes) {
  private static final LevenshteinDistance MISSPELLING = new LevenshteinDistance(1);

  public static Column required(String heading) {
    return new Column(heading, true, false, List.of());
  }

  /** Whether another heading, in lower case, may have been meant as this one. */
  boolean resembles(String other) {
    return MISSPELLING.apply(other, heading) >= 0
        || lookalikes.stream()
            .anyMatch(word -> other.matches("(?s)(.*[^a-z])?" + word + "([^a-z].*)?"));
  }
}
