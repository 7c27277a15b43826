package org.roleseal.api.wire.imports;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.Problem;

/**
 * One line of an import's streamed answer, with exactly one field set. Progress comes first, then
 * the changes or the faults. The last line has {@code applied} or {@code problem}; an answer
 * without either was cut off.
 */
public record ImportEvent(
    @Nullable ImportProgress progress,
    @Nullable ImportChange change,
    @Nullable ImportFault fault,
    @Nullable Boolean applied,
    @Nullable Problem problem) {
  public static final String MEDIA_TYPE = "application/x-ndjson";

  public static ImportEvent of(ImportProgress progress) {
    return new ImportEvent(progress, null, null, null, null);
  }

  public static ImportEvent of(Problem problem) {
    return new ImportEvent(null, null, null, null, problem);
  }

  /** The lines that end an answer. */
  public static Stream<ImportEvent> of(ImportReport report) {
    Stream<ImportEvent> findings =
        Stream.concat(
            report.changes().stream()
                .map(change -> new ImportEvent(null, change, null, null, null)),
            report.faults().stream().map(fault -> new ImportEvent(null, null, fault, null, null)));
    return Stream.concat(
        findings, Stream.of(new ImportEvent(null, null, null, report.applied(), null)));
  }
}
