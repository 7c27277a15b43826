package org.roleseal.client;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.imports.ImportEvent;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.crypto.InvalidInputException;

/**
 * The organisation's roles, or its members, as a spreadsheet's file. An import is all or nothing,
 * and an export imports again without a change.
 */
public final class Roster {
  /** The server is silent while it reads or exports a long list. */
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private static final int MAX_LINE_LENGTH = 1 << 20;
  private static final int MAX_EXPORT_LENGTH = 256 << 20;
  private static final int MAX_FINDINGS = 5_000_000;

  private final Server authority;
  private final String subject;

  Roster(Server authority, String subject) {
    this.authority = authority;
    this.subject = subject;
  }

  /**
   * Sends a CSV file or an .xlsx workbook, and does not close it. Faults in the file are in the
   * report, and are not thrown.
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
    Request.Body body = new Request.Body("application/octet-stream", ByteBuffer.wrap(content));
    Request request =
        new Request("POST", "/authority/imports/" + subject, body, options.dryRun(), PATIENCE, null)
            .with("dryRun", "" + options.dryRun())
            .with("prune", "" + options.prune());
    try (InputStream answer = authority.stream(request)) {
      return report(new BufferedInputStream(answer), progress);
    }
  }

  /** Writes CSV, and does not close the stream. */
  public void exportTo(OutputStream file) throws IOException {
    file.write(
        authority
            .bytes(
                Request.get("/authority/exports/" + subject).waiting(PATIENCE), MAX_EXPORT_LENGTH)
            .toArray());
  }

  static ImportReport report(InputStream answer, Consumer<ImportProgress> progress)
      throws IOException {
    List<ImportChange> changes = new ArrayList<>();
    List<ImportFault> faults = new ArrayList<>();
    while (changes.size() + faults.size() <= MAX_FINDINGS) {
      ImportEvent event = next(answer);
      Optional.ofNullable(event.progress()).ifPresent(progress);
      Optional.ofNullable(event.change()).ifPresent(changes::add);
      Optional.ofNullable(event.fault()).ifPresent(faults::add);
      if (event.problem() != null) {
        throw Failures.of(event.problem());
      } else if (event.applied() != null) {
        return new ImportReport(event.applied(), List.copyOf(changes), List.copyOf(faults));
      }
    }
    throw senseless();
  }

  private static ImportEvent next(InputStream answer) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next; (next = answer.read()) != '\n'; line.write(next)) {
      if (next < 0) {
        throw new RolesealException.Unreachable(
            "The server's answer was cut off, after making all of the changes or none: import the"
                + " file again.");
      } else if (line.size() > MAX_LINE_LENGTH) {
        throw senseless();
      }
    }
    try {
      return Json.read(line.toByteArray(), ImportEvent.class);
    } catch (InvalidInputException e) {
      throw Failures.caused(senseless(), e);
    }
  }

  private static RolesealException senseless() {
    return new RolesealException.Unexpected(
        "The server sent an answer that this program cannot read: tell its administrator.");
  }
}
