package org.roleseal.cli.audit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.ArchiveContents;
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
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Audit;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show, verify, export and archive the audit trail.",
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
          boolean acceptRestores,
      @Option(
              names = "--archive",
              paramLabel = "FILE",
              description =
                  "An archive to check too, which must join on to the trail; repeat it for each.")
          @Nullable List<String> archives)
      throws IOException {
    Checkpoints kept = earlier == null ? null : read(earlier);
    List<Path> files =
        Objects.requireNonNullElse(archives, List.<String>of()).stream()
            .map(this::archiveFile)
            .toList();
    Verification verified = invocation.client().audit().verify(kept, acceptRestores, files);
    verified.restores().forEach(restore -> invocation.report().say(restore.sentence()));
    verified.erasures().forEach(erasure -> invocation.report().say(erasure.sentence()));
    verified.prunings().forEach(pruning -> invocation.report().say(pruning.sentence()));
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

  @Command(
      description =
          "Write the oldest records, up to a checkpoint, to a file that verifies offline.",
      footer = Help.EXAMPLE + "audit archive --until 2030-12-31 -o 2030.jsonl")
  void archive(
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              required = true,
              description = "The file to create.")
          String target,
      @Option(names = "--until", paramLabel = "WHEN", description = "Through " + Filters.PAST)
          @Nullable String until,
      @Option(
              names = "--names",
              description = "Keep own files' names, which no later erasure can take out of it.")
          boolean names)
      throws IOException {
    Roleseal client = invocation.client();
    Instant end = until == null ? null : When.until(until, client.account().zone(), Instant.now());
    Path file =
        invocation
            .output(target)
            .regularFile()
            .orElseThrow(() -> Stop.usage("An archive is read back to verify it: name a file."));
    ArchiveContents made = client.audit().archive(file, end, names);
    invocation
        .report()
        .outcome(
            made,
            "Wrote %s to %s, %s files' names. Once it is safe, 'audit prune' deletes them from the servers."
                .formatted(made.words(), Names.quote(target), names ? "with" : "without"));
  }

  @Command(
      name = "verify-archive",
      description = "Check an archive by itself, with no server.",
      footer = Help.EXAMPLE + "audit verify-archive 2030.jsonl")
  void verifyArchive(
      @Parameters(paramLabel = "FILE", description = "What 'audit archive' wrote.") String archive,
      @Option(
              names = "--organisation",
              paramLabel = "ID",
              description =
                  "The id of the organisation that made it; the default is the profile's.")
          @Nullable String organisation)
      throws IOException {
    String id =
        organisation == null ? invocation.client().account().organisationId() : organisation;
    ArchiveContents found = Audit.verifyArchive(archiveFile(archive), id);
    invocation.report().outcome(found, "The archive is intact: it holds " + found.words() + ".");
  }

  @Command(
      description = "Verify an archive, and delete its records from the servers for good.",
      footer = Help.EXAMPLE + "audit prune 2030.jsonl")
  void prune(
      @Parameters(paramLabel = "FILE", description = "What 'audit archive' wrote.") String archive)
      throws IOException {
    Roleseal client = invocation.client();
    Path file = archiveFile(archive);
    if (invocation.mayAsk()) {
      ArchiveContents found = Audit.verifyArchive(file, client.account().organisationId());
      invocation.confirm(
          "Delete %s? The archive%s will be their only copy."
              .formatted(found.words(), found.names() ? "" : ", which has no files' names,"));
    }
    ArchiveContents pruned = client.audit().prune(file);
    invocation.report().outcome(pruned, "Pruned " + pruned.words() + ": keep the archive.");
  }

  private Path archiveFile(String argument) {
    Input input = invocation.input(argument);
    if (input.isStandard()) {
      throw Stop.usage("An archive is read more than once: name a file.");
    }
    return input.path();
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
