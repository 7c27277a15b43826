package org.roleseal.cli.administration;

import static org.roleseal.cli.administration.Consequences.count;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Roster;
import org.roleseal.crypto.Bytes;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work of {@code roles import} and {@code members import}. */
class Import {
  private static final int MOST_PREVIEWS = 5;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV file or an .xlsx workbook; - is standard input.")
  String file = "";

  @Option(names = "--dry-run", description = "Print the changes, and make none.")
  boolean dryRun;

  @Option(names = "--prune", description = "Also remove what the file does not list.")
  boolean prune;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a CSV file, if not UTF-8, such as windows-1252.")
  @Nullable Charset encoding;

  ImportOptions options() {
    ImportOptions options = new ImportOptions(dryRun, prune);
    return encoding == null ? options : options.withEncoding(encoding);
  }

  void run(Invocation invocation, Function<Roleseal, Roster> subject) throws IOException {
    Input input = invocation.input(file);
    Roleseal client = invocation.client();
    ImportPrinter printer = new ImportPrinter(invocation.report(), client.account().zone());
    Sender sender;
    try (InputStream in = input.open()) {
      Bytes content = Bytes.of(in.readNBytes(ImportLimit.MAX_FILE_LENGTH + 1));
      sender = new Sender(invocation, subject.apply(client), content, printer);
    }
    if (dryRun) {
      printer.dryRun(sender.send(options()));
    } else if (prune && invocation.mayAsk()) {
      printer.applied(sender.sendOnceConfirmed(options()));
    } else {
      printer.applied(sender.send(options()));
    }
  }

  /** Sends one file's content, for each preview and for the import itself. */
  private record Sender(
      Invocation invocation, Roster roster, Bytes content, ImportPrinter printer) {
    /** Returns only if the file has no fault. */
    ImportReport send(ImportOptions options) throws IOException {
      ImportReport outcome;
      try (ImportBar bar = new ImportBar(invocation)) {
        outcome =
            roster.importFrom(new ByteArrayInputStream(content.toArray()), options, bar::show);
      }
      if (outcome.faults().isEmpty()) {
        return outcome;
      }
      printer.faults(outcome);
      throw Stop.usage(
          "Nothing was changed, as the file has " + count(outcome.faults().size(), "fault") + ".");
    }

    /** Asks again if the file would no longer do what was shown. */
    ImportReport sendOnceConfirmed(ImportOptions options) throws IOException {
      for (int previews = 1; ; previews++) {
        ImportReport preview = send(options.withDryRun());
        long removals = preview.changes().stream().filter(one -> one.kind().removes()).count();
        if (removals > 0 || previews > 1) {
          printer.beforeAsking(preview);
          invocation.confirm("Import the file, with " + count(removals, "removal") + "?");
        }
        try {
          return send(options.confirming(preview));
        } catch (RolesealException.Conflict outdated) {
          if (previews == MOST_PREVIEWS) {
            throw outdated;
          }
          invocation.report().say(String.valueOf(outdated.getMessage()));
        }
      }
    }
  }
}
