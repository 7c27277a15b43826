package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** A file that has outlived a server: an audit export in JSON Lines, or its log in any form. */
record Survivor(Path file) {
  private static final Pattern COPY =
      Pattern.compile("(?:%s|%s)[\\w-]*".formatted(Revocations.LOG_MARK, Safeguards.LOG_MARK));
  private static final Pattern RECORD = Pattern.compile("\\{.*\"event\"\\s*:\\s*\\{.*");

  /** Takes what the file holds, one thing at a time. */
  @FunctionalInterface
  interface Taker<T> {
    void take(T found) throws SQLException;
  }

  /** Each signed copy comes behind its mark. */
  void read(Taker<AuditRecord> records, Taker<String> signedCopies)
      throws IOException, SQLException {
    try (InputStream in = Files.newInputStream(file);
        LineNumberReader lines = new LineNumberReader(text(in))) {
      Boolean export = null;
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.isBlank()) {
          continue;
        }
        export = export == null ? isExport(line.strip()) : export;
        if (export) {
          records.take(record(line, lines.getLineNumber()));
        } else {
          for (MatchResult copy : COPY.matcher(line).results().toList()) {
            signedCopies.take(copy.group());
          }
        }
      }
    }
  }

  /** The other forms of the trail would pass for a log with nothing in it. */
  private boolean isExport(String first) {
    if (first.matches("\"?time\"?[,;\t].*|TIME +KIND .*|\\[\\s*(\\{.*)?")) {
      throw Failures.invalid(
          Names.quote(file.toString())
              + " is not in JSON Lines: give what 'audit export --format jsonl' wrote.");
    }
    return RECORD.matcher(first).matches() && first.contains("\"side\"");
  }

  private AuditRecord record(String line, int number) {
    try {
      return Json.read(line.getBytes(UTF_8), AuditRecord.class);
    } catch (InvalidInputException e) {
      throw Failures.invalid(
          "Line %d of %s is not an audit record, so nothing was applied: mend or remove it."
              .formatted(number, Names.quote(file.toString())));
    }
  }

  /** As a log is rotated, or as a shell saves an export. */
  private static java.io.Reader text(InputStream saved) throws IOException {
    var in = new BufferedInputStream(saved);
    in.mark(2);
    boolean zipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(zipped ? new GZIPInputStream(in) : in)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    return new InputStreamReader(marked, requireNonNullElse(marked.getBOMCharsetName(), "UTF-8"));
  }
}
