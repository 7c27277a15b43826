package org.roleseal.cli.audit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.Verification;
import org.roleseal.api.wire.Json;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Show, verify and export the audit trail.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "audit list --file trial.csv --since 7d")
public final class AuditCommand {
  private final Invocation invocation;

  public AuditCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description =
          "List records, oldest first. Auditors and administrators see all; anyone else sees who"
              + " opened their files.",
      footer = Help.EXAMPLE + "audit list --user alice --since 2031-03-01")
  void list(@Mixin Filters filters) throws IOException {
    write(
        filters,
        invocation.options().json ? AuditFormat.JSON : AuditFormat.TABLE,
        invocation.output(Input.STANDARD));
  }

  @Command(
      description = "Check on this device that no record was changed, removed or moved.",
      footer = Help.EXAMPLE + "audit verify --checkpoint march.json --save april.json")
  void verify(
      @Option(
              names = "--checkpoint",
              paramLabel = "FILE",
              description = "What --save wrote earlier; with it, a cut tail is found too.")
          @Nullable String earlier,
      @Option(
              names = "--save",
              paramLabel = "FILE",
              description = "Where to keep today's checkpoints, if all is well.")
          @Nullable String save,
      @Option(
              names = "--accept-restores",
              description = "Pass although a restore from a backup has lost signed records.")
          boolean acceptRestores)
      throws IOException {
    Checkpoints kept = earlier == null ? null : read(earlier);
    Verification verified = invocation.client().audit().verify(kept, acceptRestores);
    verified.restores().forEach(restore -> invocation.report().say(restore.sentence()));
    Checkpoints latest = verified.checkpoints();
    if (save != null) {
      Output output = invocation.output(save);
      output.write(
          out -> {
            out.write((Report.json(latest) + "\n").getBytes(StandardCharsets.UTF_8));
            return latest;
          });
      if (output.isStandard()) {
        return;
      }
    }
    invocation
        .report()
        .outcome(
            verified,
            "The audit trail is %s: signed through record %d at the authority and record %d at the gateway.%s"
                .formatted(
                    verified.restores().isEmpty() ? "intact" : "otherwise intact",
                    verified.authority().number(),
                    verified.gateway().number(),
                    kept == null ? " To find a cut tail too, give an earlier --checkpoint." : ""));
  }

  @Command(
      description = "Write the records that list shows, as JSON Lines or CSV.",
      footer = Help.EXAMPLE + "audit export --since 30d -o march.csv")
  void export(
      @Mixin Filters filters,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "OUT",
              defaultValue = Input.STANDARD,
              description = "Where to write; the default is standard output.")
          String target,
      @Option(
              names = "--format",
              paramLabel = "FORMAT",
              description =
                  "jsonl or csv; the default is csv for an OUT that ends in .csv, and else jsonl.")
          @Nullable String format)
      throws IOException {
    Output output = invocation.output(target);
    long count = write(filters, AuditFormat.forExport(format, target), output);
    if (!output.isStandard()) {
      invocation
          .report()
          .outcome(
              Map.of("records", count),
              "Wrote %d record%s to %s."
                  .formatted(count, count == 1 ? "" : "s", Names.quote(target)));
    }
  }

  private long write(Filters filters, AuditFormat format, Output output) throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    AuditFilter filter = filters.in(zone);
    long written =
        output.write(
            out -> {
              var printer = new AuditPrinter(format, zone, new DeviceNames(client.devices()), out);
              long count = client.audit().list(filter, printer::print);
              printer.finish();
              return count;
            });
    if (written == 0) {
      EmptyListingNotice.sentences(filter, zone, client.me()).forEach(invocation.report()::say);
    }
    return written;
  }

  private Checkpoints read(String file) throws IOException {
    try {
      return Json.read(invocation.input(file).readSmall("a checkpoint file"), Checkpoints.class);
    } catch (InvalidInputException e) {
      throw Stop.usage(
          Names.quote(file)
              + " is not a checkpoint file: give one that 'audit verify --save' wrote.");
    }
  }
}
