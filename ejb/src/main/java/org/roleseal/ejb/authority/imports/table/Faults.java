package org.roleseal.ejb.authority.imports.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.crypto.naming.Names;

/** Gathers all that is wrong with a file, so that one round of editing can mend it. */
public final class Faults {
  /** Finding the nearest name compares with every known one, so it is done only so often. */
  private static final int MAX_SUGGESTIONS = 50;

  private final List<ImportFault> found = new ArrayList<>();
  private final Map<String, String> unknown = new HashMap<>();

  public void add(int line, String cause) {
    add(new ImportFault(line, cause));
  }

  public void add(ImportFault fault) {
    found.add(fault);
  }

  /**
   * A name that is none of the known ones.
   *
   * @param subject what it should name: "role"
   */
  public void unknown(
      int line, String subject, String name, Collection<String> known, String advice) {
    Collection<String> near = unknown.size() < MAX_SUGGESTIONS ? known : List.of();
    add(
        line,
        unknown.computeIfAbsent(
            "There is no " + subject + " " + Names.quote(name),
            start -> start + Names.suggest(name, near, advice)));
  }

  public boolean any() {
    return !found.isEmpty();
  }

  public List<ImportFault> byLine() {
    return found.stream()
        .sorted(Comparator.comparingInt(fault -> Objects.requireNonNullElse(fault.line(), 0)))
        .toList();
  }
}
