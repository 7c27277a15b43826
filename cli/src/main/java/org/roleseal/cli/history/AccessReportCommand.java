package org.roleseal.cli.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.AccessReport;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Csv;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List everyone who could have read a file or a space within a period, why, and who did.",
    footer = Help.EXAMPLE + "access-report /study --since 2031-01-01 -o study.csv")
public final class AccessReportCommand extends Action {
  private static final String PAST =
      "a date in the organisation's time zone, a date and time with an offset, or a span back from"
          + " now such as 7d.";

  @Parameters(
      paramLabel = "NAME",
      description =
          "A stored file's name or id, or a space as /SPACE. A removed file goes by its id.")
  String name = "";

  @Option(names = "--since", paramLabel = "WHEN", description = "From " + PAST)
  @Nullable String since;

  @Option(names = "--until", paramLabel = "WHEN", description = "Through " + PAST)
  @Nullable String until;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write it as CSV, to this file or with - to standard output.")
  @Nullable String target;

  public AccessReportCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    Instant now = Instant.now();
    AccessReport report =
        client
            .history()
            .report(
                name,
                since == null ? null : When.since(since, zone, now),
                until == null ? null : When.until(until, zone, now));
    var tables = new ReportTables(report, zone);
    if (target == null) {
      invocation.report().details(report, tables.onScreen());
    } else {
      write(tables, invocation.output(target));
    }
    tables.remarks().forEach(invocation.report()::say);
  }

  private void write(ReportTables tables, Output output) throws IOException {
    List<List<String>> rows = tables.forSpreadsheet();
    output.write(
        out -> {
          out.write(Csv.BYTE_ORDER_MARK.getBytes(UTF_8));
          for (List<String> row : rows) {
            out.write(Csv.line(row.stream().map(Names::printable).toList()).getBytes(UTF_8));
          }
          return rows;
        });
    if (!output.isStandard()) {
      invocation
          .report()
          .outcome(
              Map.of("rows", rows.size() - 1),
              "Wrote the report to " + Names.quote(output.toString()) + ".");
    }
  }
}
