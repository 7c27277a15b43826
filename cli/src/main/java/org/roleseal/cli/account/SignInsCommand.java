package org.roleseal.cli.account;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.SignInInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "List and end sign-ins, of browsers and of this command.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "sign-ins list")
public final class SignInsCommand {
  private final Invocation invocation;

  public SignInsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List your sign-ins; for administrators and auditors, everyone's.",
      footer = Help.EXAMPLE + "sign-ins list alice")
  void list(
      @Parameters(paramLabel = "USER", arity = "0..1", description = "Only this user's.")
          @Nullable String user)
      throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            client.signIns().list(user),
            List.of(
                new Report.Column<>("ID", one -> one.id() + (one.current() ? " (this one)" : "")),
                new Report.Column<>("USER", SignInInfo::user),
                new Report.Column<>("DEVICE", one -> Objects.toString(one.device(), "-")),
                new Report.Column<>("SINCE", one -> When.show(one.started(), zone)),
                new Report.Column<>("LAST SEEN", one -> When.show(one.lastSeen(), zone)),
                new Report.Column<>("CLIENT", one -> Objects.toString(one.client(), "-")),
                new Report.Column<>("PROGRAM", one -> Objects.toString(one.agent(), "-"))));
  }

  @Command(
      description = "End one sign-in. Its device stays enrolled.",
      footer = Help.EXAMPLE + "sign-ins end 5d41402abc4b2a76b9719d911017c592")
  void end(@Parameters(paramLabel = "ID", description = "The sign-in's id.") String id)
      throws IOException {
    invocation.client().signIns().end(id);
    invocation.report().outcome(Map.of("ended", id), "Ended the sign-in.");
  }

  @Command(
      name = "end-all",
      description = "Sign a user out everywhere. Their devices stay enrolled.",
      footer = Help.EXAMPLE + "sign-ins end-all alice")
  void endAll(@Parameters(paramLabel = "USER", description = "Their name.") String user)
      throws IOException {
    invocation.client().signIns().endAll(user);
    invocation
        .report()
        .outcome(Map.of("user", user), "Signed " + Names.quote(user) + " out everywhere.");
  }
}
