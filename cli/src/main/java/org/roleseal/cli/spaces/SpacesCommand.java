package org.roleseal.cli.spaces;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.client.SpaceListing;
import org.roleseal.client.Spaces;
import org.roleseal.crypto.naming.Names;
import org.roleseal.settings.SettingsSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Make folders that a team owns, and say who gets in.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "spaces allow study --role surgeon --edit")
public final class SpacesCommand {
  private static final String SPACE = "The space's name.";

  private final Invocation invocation;

  public SpacesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List the spaces that you may see, here and at partners.",
      footer = Help.EXAMPLE + "spaces list")
  void list() throws IOException {
    Roleseal client = invocation.client();
    SpaceListing listing = client.spaces().list();
    String home = client.account().organisationId();
    Report report = invocation.report();
    report.listing(
        listing.spaces(),
        List.of(
            new Report.Column<>(
                "SPACE",
                one -> (one.originId().equals(home) ? "" : "//" + one.origin()) + "/" + one.name()),
            new Report.Column<>(
                "RIGHT",
                one -> SpaceReport.word(one.right()) + (one.archived() ? " (archived)" : "")),
            new Report.Column<>("ID", SpaceInfo::id)));
    listing
        .unreachable()
        .forEach(
            partner ->
                report.say(Names.quote(partner) + " did not answer, so its spaces are missing."));
  }

  @Command(
      description =
          "Create a space, which you then manage and edit. For administrators and role managers.",
      footer = Help.EXAMPLE + "spaces create study")
  void create(@Parameters(paramLabel = "SPACE", description = SPACE) String space)
      throws IOException {
    SpaceReport made = after(spaces -> spaces.create(space));
    made.outcome("Created " + made.name() + ", which you manage and edit.");
  }

  @Command(
      description = "Show who is let into a space, who is in it, and why.",
      footer = Help.EXAMPLE + "spaces show study")
  void show(@Parameters(paramLabel = "SPACE", description = SPACE) String space)
      throws IOException {
    after(spaces -> spaces.show(space)).show();
  }

  @Command(
      description = "Give a space another name.",
      footer = Help.EXAMPLE + "spaces rename study trial")
  void rename(
      @Parameters(paramLabel = "OLD", description = SPACE) String space,
      @Parameters(paramLabel = "NEW", description = "Its new name.") String name)
      throws IOException {
    SpaceReport renamed = after(spaces -> spaces.rename(space, name));
    renamed.outcome(Names.quote(space) + " is now " + renamed.name() + ".");
  }

  @Command(description = "Make a space read-only.", footer = Help.EXAMPLE + "spaces archive study")
  void archive(@Parameters(paramLabel = "SPACE", description = SPACE) String space)
      throws IOException {
    SpaceReport archived = after(spaces -> spaces.archive(space));
    archived.outcome(archived.name() + " is archived, and can only be read.");
  }

  @Command(
      description = "Make an archived space writable again.",
      footer = Help.EXAMPLE + "spaces unarchive study")
  void unarchive(@Parameters(paramLabel = "SPACE", description = SPACE) String space)
      throws IOException {
    SpaceReport live = after(spaces -> spaces.unarchive(space));
    live.outcome(live.name() + " can be written to again.");
  }

  @Command(
      description =
          "Let someone read a space, or more. Allowing again changes their right, up or down.",
      footer = Help.EXAMPLE + "spaces allow study --user alice --edit --until 90d")
  void allow(
      @Parameters(paramLabel = "SPACE", description = SPACE) String space,
      @Mixin GranteeOptions whom,
      @Option(names = "--edit", description = "They may also store, change and remove files.")
          boolean edit,
      @Option(names = "--manage", description = "The user edits, and also says who gets in.")
          boolean manage,
      @Option(
              names = "--until",
              paramLabel = "WHEN",
              description = "For a user who reads or edits: a date, a time or a span such as 30d.")
          @Nullable String until)
      throws IOException {
    Grantee grantee = whom.grantee();
    if (edit && manage) {
      throw Stop.usage("Give --edit or --manage, not both: managing includes editing.");
    } else if (until != null && (manage || grantee.kind() != Grantee.GranteeKind.USER)) {
      throw Stop.usage(
          "--until is for a --user who reads or edits: a role, a group and a manager are let in"
              + " without an end.");
    }
    SpaceRight right = manage ? SpaceRight.MANAGE : edit ? SpaceRight.EDIT : SpaceRight.READ;
    Instant end = When.ifGiven(until, invocation.client());
    var allowance = new Allowance(grantee, right, end);
    after(spaces -> VersionBar.shown(invocation, bar -> spaces.allow(space, allowance, bar)))
        .allowed(grantee, right, end);
  }

  @Command(
      description = "Take away what someone was allowed, at once and for all files.",
      footer = Help.EXAMPLE + "spaces deny study --role nurse")
  void deny(
      @Parameters(paramLabel = "SPACE", description = SPACE) String space,
      @Mixin GranteeOptions whom)
      throws IOException {
    Grantee grantee = whom.grantee();
    after(spaces -> VersionBar.shown(invocation, bar -> spaces.deny(space, grantee, bar)))
        .denied(grantee);
  }

  @Command(
      description =
          "As a manager, bring the versions that are still to come to the space's partners of"
              + " today.",
      footer = Help.EXAMPLE + "spaces finish study")
  void finish(@Parameters(paramLabel = "SPACE", description = SPACE) String space)
      throws IOException {
    Spaces spaces = invocation.client().spaces();
    VersionBar.Work work =
        bar -> {
          spaces.finishSharing(space, bar);
          return spaces.show(space);
        };
    SpaceReport done = after(_ -> VersionBar.shown(invocation, work));
    done.outcome("No version of " + done.name() + " is still to come.");
  }

  @Command(
      description = "Show the room that a space takes up or, as an administrator, set its quota.",
      footer = Help.EXAMPLE + "spaces quota study 20GB")
  void quota(
      @Parameters(index = "0", paramLabel = "SPACE", description = SPACE) String space,
      @Parameters(
              index = "1",
              arity = "0..1",
              paramLabel = "SIZE",
              description = "Such as 500MB or 20GiB, or 'default' for the server's setting.")
          @Nullable String size)
      throws IOException {
    if (size == null) {
      showUsage(invocation.client().spaces().usage(space));
      return;
    }
    Long bytes = size.equals("default") ? null : bytesIn(size);
    SpaceReport limited = after(spaces -> spaces.setQuota(space, bytes));
    limited.outcome(
        limited.name()
            + (bytes == null
                ? " has the quota that the server sets."
                : " has a quota of " + SpaceReport.bytes(bytes) + "."));
  }

  private void showUsage(Usage usage) throws IOException {
    invocation
        .report()
        .details(
            usage,
            List.of(
                List.of("Used", SpaceReport.bytes(usage.total())),
                List.of("Of that, in the bin", SpaceReport.bytes(usage.binned())),
                List.of(
                    "Quota", usage.quota() == null ? "none" : SpaceReport.bytes(usage.quota()))));
  }

  private static long bytesIn(String size) {
    try {
      return SettingsSource.parseSize(size);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw Stop.usage(
          Names.quote(size) + " is not a size: give one such as 500MB or 20GiB, or 'default'.");
    }
  }

  private interface Question {
    SpaceDetails ask(Spaces spaces) throws IOException;
  }

  private SpaceReport after(Question question) throws IOException {
    Roleseal client = invocation.client();
    return new SpaceReport(invocation.report(), client, question.ask(client.spaces()));
  }
}
