package org.roleseal.api.imports;

import java.util.List;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.StrandedFiles;

/**
 * What came of an import: changes or faults, never both.
 *
 * @param applied whether the changes are in effect, which they are not after a dry run or a fault
 * @param changes in an order that does not depend on the order of the file's rows
 * @param faults by line
 * @param effects who gains and who loses access by a file of roles
 * @param stranded the files that a file of roles leaves without a reader
 * @param leftOut the changes that were not made, because someone revoked or changed the same grant
 *     while the import ran
 * @param ignoredColumns the columns that hold something and were not read, by their headings
 * @param digest stands for the changes and their effects, for {@link ImportOptions#confirming}
 */
public record ImportReport(
    boolean applied,
    List<ImportChange> changes,
    List<ImportFault> faults,
    List<AccessChange> effects,
    StrandedFiles stranded,
    List<ImportChange> leftOut,
    List<String> ignoredColumns,
    String digest) {}
