package org.roleseal.api.wire.imports;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.StrandedFiles;
import org.roleseal.api.wire.Problem;

/**
 * One line of an import's streamed answer, with exactly one field set. Progress comes first, then
 * the parts of the report. The last line has {@code applied} or {@code problem}; an answer without
 * either was cut off.
 */
public record ImportEvent(
    @Nullable ImportProgress progress,
    @Nullable ImportChange change,
    @Nullable ImportFault fault,
    @Nullable AccessChange effect,
    @Nullable ImportChange leftOut,
    @Nullable ImportSummary summary,
    @Nullable Boolean applied,
    @Nullable Problem problem) {
  public static final String MEDIA_TYPE = "application/x-ndjson";

  /** What a report says of the file as a whole. */
  public record ImportSummary(StrandedFiles stranded, List<String> ignoredColumns, String digest) {}

  public static ImportEvent of(ImportProgress progress) {
    return new ImportEvent(progress, null, null, null, null, null, null, null);
  }

  public static ImportEvent of(Problem problem) {
    return new ImportEvent(null, null, null, null, null, null, null, problem);
  }

  /** The lines that end an answer. */
  public static Stream<ImportEvent> of(ImportReport report) {
    ImportSummary summary =
        new ImportSummary(report.stranded(), report.ignoredColumns(), report.digest());
    return Stream.of(
            report.changes().stream()
                .map(one -> new ImportEvent(null, one, null, null, null, null, null, null)),
            report.faults().stream()
                .map(one -> new ImportEvent(null, null, one, null, null, null, null, null)),
            report.effects().stream()
                .map(one -> new ImportEvent(null, null, null, one, null, null, null, null)),
            report.leftOut().stream()
                .map(one -> new ImportEvent(null, null, null, null, one, null, null, null)),
            Stream.of(
                new ImportEvent(null, null, null, null, null, summary, null, null),
                new ImportEvent(null, null, null, null, null, null, report.applied(), null)))
        .flatMap(Function.identity());
  }
}
