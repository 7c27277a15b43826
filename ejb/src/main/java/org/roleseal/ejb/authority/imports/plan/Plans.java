package org.roleseal.ejb.authority.imports.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.crypto.naming.Names;

/** What the plans for roles and for members have in common. */
final class Plans {
  /**
   * Sorts changes by their content, so that a plan does not depend on the order of the file's rows.
   */
  static final Comparator<ImportChange> ORDER =
      Comparator.comparing(ImportChange::kind)
          .thenComparing(change -> Objects.requireNonNullElse(change.user(), ""))
          .thenComparing(ImportChange::role)
          .thenComparing(change -> Objects.requireNonNullElse(change.senior(), ""));

  private Plans() {}

  /** An empty list is more often a failed export than a wish. */
  static ImportFault prunesAll() {
    return new ImportFault(
        null,
        "The file has no rows, so pruning would remove everything: check that it is the right"
            + " file.");
  }

  static <T> Map<String, T> byKey(Collection<T> items, Function<T, String> name) {
    return items.stream()
        .collect(Collectors.toMap(item -> Names.key(name.apply(item)), item -> item));
  }
}
