package org.roleseal.cli.access;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.roleseal.api.access.Notice;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show what waits for you, the answers to your requests, and the grants that end soon.",
    footer = Help.EXAMPLE + "notices")
public final class NoticesCommand extends Action {
  @Option(
      names = "--clear",
      description = "Show the answers and the ending grants for the last time.")
  boolean clear;

  public NoticesCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    List<Notice> notices = client.notices().list();
    invocation
        .report()
        .listing(
            notices,
            List.of(
                new Report.Column<>(
                    "TIME", notice -> When.show(notice.time(), client.account().zone())),
                new Report.Column<>(
                    "KIND", notice -> notice.kind().name().toLowerCase(Locale.ROOT)),
                new Report.Column<>("ID", notice -> Objects.requireNonNullElse(notice.id(), "-")),
                new Report.Column<>("NOTICE", Notice::text)));
    if (clear) {
      client.notices().clear(notices);
    }
  }
}
