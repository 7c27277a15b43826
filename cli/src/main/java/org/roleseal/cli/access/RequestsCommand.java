package org.roleseal.cli.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Ask for a role or a space, and decide what others have asked for.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "requests list")
public final class RequestsCommand {
  private static final String ID = "As 'requests list' shows it.";
  private static final String NOTE = "A few words for the asker and the audit trail.";
  private static final String AN_ID = "5f0c1d2e3a4b5c6d7e8f90a1b2c3d4e5";

  private final Invocation invocation;

  public RequestsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List your requests, and the pending ones that you decide or oversee.",
      footer = Help.EXAMPLE + "requests list --all")
  void list(
      @Option(names = "--all", description = "Add others' that were closed in the last 90 days.")
          boolean all)
      throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            all ? client.requests().listAll() : client.requests().list(),
            List.of(
                new Report.Column<>("ID", AccessRequest::id),
                new Report.Column<>("ASKED", request -> When.show(request.asked(), zone)),
                new Report.Column<>("USER", AccessRequest::user),
                new Report.Column<>("ASKS", RequestsCommand::wish),
                new Report.Column<>("UNTIL", request -> When.showEnd(request.until(), zone)),
                new Report.Column<>("STATE", RequestsCommand::state),
                new Report.Column<>(
                    "REASON",
                    request ->
                        request.reason()
                            + (request.note() == null ? "" : " (note: " + request.note() + ")"))));
  }

  @Command(
      description = "Ask for a role, or to read or edit a space. Its managers are told.",
      footer = Help.EXAMPLE + "requests ask --role surgeon --reason cover --until 14d")
  void ask(@Mixin Wish wish) throws IOException {
    wish.check();
    Roleseal client = invocation.client();
    AccessRequest request = wish.ask(client);
    invocation
        .report()
        .outcome(
            request,
            "You have asked %s%s. The request is %s."
                .formatted(wish(request), end(request, client), request.id()));
  }

  @Command(
      description = "Approve someone else's request, and so grant what it asks for.",
      footer = Help.EXAMPLE + "requests approve " + AN_ID)
  void approve(
      @Parameters(paramLabel = "ID", description = ID) String id,
      @Option(
              names = "--until",
              paramLabel = "WHEN",
              description = "Another end than was asked for: " + Help.WHEN)
          @Nullable String until,
      @Option(names = "--note", paramLabel = "TEXT", description = NOTE) @Nullable String note)
      throws IOException {
    Roleseal client = invocation.client();
    AccessRequest request = client.requests().approve(id, When.ifGiven(until, client), note);
    tell(request, "approved" + end(request, client));
  }

  @Command(
      description = "Deny someone else's request.",
      footer = Help.EXAMPLE + "requests deny " + AN_ID)
  void deny(
      @Parameters(paramLabel = "ID", description = ID) String id,
      @Option(names = "--note", paramLabel = "TEXT", description = NOTE) @Nullable String note)
      throws IOException {
    tell(invocation.client().requests().deny(id, note), "denied");
  }

  @Command(
      description = "Take back a request of your own.",
      footer = Help.EXAMPLE + "requests withdraw " + AN_ID)
  void withdraw(@Parameters(paramLabel = "ID", description = ID) String id) throws IOException {
    tell(invocation.client().requests().withdraw(id), "withdrawn");
  }

  private void tell(AccessRequest request, String outcome) throws IOException {
    invocation
        .report()
        .outcome(
            request,
            "The request of %s %s is %s."
                .formatted(Names.quote(request.user()), wish(request), outcome));
  }

  private static String wish(AccessRequest request) {
    String space = request.space();
    return space == null
        ? "for the role " + Names.quote(requireNonNull(request.role()))
        : (request.edit() ? "to edit" : "to read") + " the space " + Names.quote(space);
  }

  private static String end(AccessRequest request, Roleseal client) {
    return request.until() == null
        ? ", with no end"
        : ", until " + When.showEnd(request.until(), client.account().zone());
  }

  private static String state(AccessRequest request) {
    String state = request.state().name().toLowerCase(Locale.ROOT);
    return request.closedBy() == null ? state : state + " by " + request.closedBy();
  }
}
