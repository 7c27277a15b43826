package org.roleseal.cli.erasure;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Erasures;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the erasures that were made, and get or check their receipts.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "erasures verify receipt.json")
public final class ErasuresCommand {
  private final Invocation invocation;

  public ErasuresCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List your erasures or, for an administrator or an auditor, everyone's.",
      footer = Help.EXAMPLE + "erasures list")
  void list() throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            client.erasures().list(),
            List.of(
                new Report.Column<>("MADE", one -> When.show(one.time(), zone)),
                new Report.Column<>("BY", one -> one.by().name()),
                new Report.Column<>("FILES", one -> Integer.toString(one.files())),
                new Report.Column<>("WAITS FOR", ErasuresCommand::waitsFor),
                new Report.Column<>("ID", ErasureInfo::id),
                new Report.Column<>("REASON", ErasureInfo::reason)));
  }

  @Command(
      description = "Get an erasure's signed receipt, which shows how far it has come by now.",
      footer = Help.EXAMPLE + "erasures receipt 3f0c1d9a5b7e4c2f8a6d0b1e9c7f5a3d -o receipt.json")
  void receipt(
      @Parameters(paramLabel = "ID", description = "From 'erasures list'.") String id,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "Save it here.")
          @Nullable String output)
      throws IOException {
    new ReceiptReport(invocation, output).give(invocation.client().erasures().receipt(id));
  }

  @Command(
      description = "Check a saved receipt. It asks no server.",
      footer = Help.EXAMPLE + "erasures verify receipt.json")
  void verify(
      @Parameters(paramLabel = "FILE", description = "The receipt, or - for standard input.")
          String file,
      @Option(
              names = "--organisation",
              paramLabel = "ID",
              description =
                  "The id of the organisation that must have signed it; by default, the profile's.")
          @Nullable String organisationId)
      throws IOException {
    byte[] json = invocation.input(file).readSmall("a receipt");
    String expected =
        organisationId == null ? invocation.client().account().organisationId() : organisationId;
    new ReceiptReport(invocation, null).give(Erasures.verify(json, expected));
    invocation.report().say("The receipt is as that organisation signed it.");
  }

  private static String waitsFor(ErasureInfo erasure) {
    List<String> waiting = new ArrayList<>();
    if (!erasure.storeEmptied()) {
      waiting.add("the store");
    }
    if (!erasure.databasesRewritten()) {
      waiting.add("the database");
    }
    erasure.partners().stream()
        .filter(partner -> partner.confirmed() == null)
        .forEach(partner -> waiting.add(partner.name()));
    return waiting.isEmpty() ? "-" : String.join(", ", waiting);
  }
}
