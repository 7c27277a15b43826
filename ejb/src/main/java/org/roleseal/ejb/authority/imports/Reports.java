package org.roleseal.ejb.authority.imports;

import static java.util.function.Predicate.not;

import java.util.List;
import java.util.Set;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.StrandedFiles;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.imports.table.Faults;

/** The three things that can come of a file. */
final class Reports {
  static final StrandedFiles NONE_STRANDED = new StrandedFiles(0, List.of());

  private Reports() {}

  /** Its digest is that of no preview, so nothing can be confirmed with it. */
  static ImportReport refused(Faults faults, List<String> ignoredColumns) {
    return new ImportReport(
        false,
        List.of(),
        faults.byLine(),
        List.of(),
        NONE_STRANDED,
        List.of(),
        ignoredColumns,
        Previews.digest());
  }

  static ImportReport previewed(
      List<ImportChange> changes,
      List<AccessChange> effects,
      StrandedFiles stranded,
      List<String> ignoredColumns) {
    String digest = Previews.digest(changes, effects);
    return new ImportReport(
        false, changes, List.of(), effects, stranded, List.of(), ignoredColumns, digest);
  }

  static ImportReport applied(ImportReport preview, List<ImportChange> leftOut) {
    return new ImportReport(
        true,
        preview.changes().stream().filter(not(Set.copyOf(leftOut)::contains)).toList(),
        List.of(),
        preview.effects(),
        preview.stranded(),
        leftOut,
        preview.ignoredColumns(),
        preview.digest());
  }
}
