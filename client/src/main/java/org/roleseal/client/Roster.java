package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.wire.imports.ImportEvent;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.AuthorityPort.ImportEvents;
import org.roleseal.client.port.Refusals;

/**
 * The organisation's roles, or its members, as a spreadsheet's file. An import is all or nothing,
 * and an export imports again without a change.
 */
public final class Roster {
  private static final int MAX_FINDINGS = 5_000_000;

  private final AuthorityPort authority;
  private final AuthorityPort.Table table;

  Roster(AuthorityPort authority, AuthorityPort.Table table) {
    this.authority = authority;
    this.table = table;
  }

  /**
   * Sends a CSV file or an .xlsx workbook, and does not close it. Faults in the file are in the
   * report, and are not thrown. If the options confirm a preview that is out of date, this throws
   * {@link RolesealException.Conflict} and changes nothing.
   *
   * @param progress is called on this thread
   */
  public ImportReport importFrom(
      InputStream file, ImportOptions options, Consumer<ImportProgress> progress)
      throws IOException {
    byte[] content = file.readNBytes(ImportLimit.MAX_FILE_LENGTH + 1);
    if (content.length > ImportLimit.MAX_FILE_LENGTH) {
      throw new RolesealException.Invalid(ImportLimit.TOO_LARGE);
    }
    try (ImportEvents events = authority.importTable(table, content, options)) {
      return report(events, progress);
    }
  }

  /** Writes CSV, and does not close the stream. */
  public void exportTo(OutputStream file) throws IOException {
    file.write(authority.exportTable(table).toArray());
  }

  private static ImportReport report(ImportEvents events, Consumer<ImportProgress> progress)
      throws IOException {
    List<ImportChange> changes = new ArrayList<>();
    List<ImportFault> faults = new ArrayList<>();
    List<AccessChange> effects = new ArrayList<>();
    List<ImportChange> leftOut = new ArrayList<>();
    ImportEvent.ImportSummary summary = null;
    while (changes.size() + faults.size() + effects.size() + leftOut.size() <= MAX_FINDINGS) {
      ImportEvent event = events.next();
      Optional.ofNullable(event.progress()).ifPresent(progress);
      Optional.ofNullable(event.change()).ifPresent(changes::add);
      Optional.ofNullable(event.fault()).ifPresent(faults::add);
      Optional.ofNullable(event.effect()).ifPresent(effects::add);
      Optional.ofNullable(event.leftOut()).ifPresent(leftOut::add);
      summary = event.summary() == null ? summary : event.summary();
      if (event.problem() != null) {
        throw Refusals.of(event.problem());
      } else if (event.applied() != null && summary != null) {
        return new ImportReport(
            event.applied(),
            List.copyOf(changes),
            List.copyOf(faults),
            List.copyOf(effects),
            summary.stranded(),
            List.copyOf(leftOut),
            summary.ignoredColumns(),
            summary.digest());
      }
    }
    throw Failures.unreadableAnswer();
  }
}
