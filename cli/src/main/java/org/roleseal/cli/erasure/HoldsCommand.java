package org.roleseal.cli.erasure;

import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.erasure.SpaceRetention;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Holds;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Keep files from being purged, pruned or erased, by anyone.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "holds add /study --reason inspection-2031-04")
public final class HoldsCommand {
  private static final Pattern SPAN = Pattern.compile("(\\d{1,9}) ?([smhdwy])");

  /** With a quarter of a day for leap years, and rounded up, no year is cut short. */
  private static final double DAYS_IN_A_YEAR = 365.25;

  private final Invocation invocation;

  public HoldsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List all holds or, for a manager, those in their spaces.",
      footer = Help.EXAMPLE + "holds list")
  void list() throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            client.holds().list(),
            List.of(
                new Report.Column<>("NAME", HoldInfo::name),
                new Report.Column<>("PLACED", hold -> When.show(hold.placed(), zone)),
                new Report.Column<>("BY", hold -> hold.by().name()),
                new Report.Column<>("ID", HoldInfo::id),
                new Report.Column<>("REASON", HoldInfo::reason)));
  }

  @Command(
      description =
          "Hold a file, a folder or a space. For administrators, and for a space's managers.",
      footer = Help.EXAMPLE + "holds add patients/4711 --reason case-2031-17")
  void add(
      @Parameters(
              paramLabel = "NAME",
              description = "An own file or folder, whoever owns it; or /SPACE, or a path in it.")
          String name,
      @Option(
              names = "--reason",
              required = true,
              paramLabel = "TEXT",
              description = "Why, for the audit trail.")
          String reason)
      throws IOException {
    List<HoldInfo> placed = invocation.client().holds().add(name, reason);
    invocation
        .report()
        .outcome(
            Map.of("holds", placed),
            Names.quote(name) + " is held, until 'holds remove' lifts that.");
  }

  @Command(
      description = "Lift a hold. For administrators, and for the manager who placed it.",
      footer = Help.EXAMPLE + "holds remove patients/4711")
  void remove(
      @Parameters(paramLabel = "NAME", description = "What is held, or an id from 'holds list'.")
          String name)
      throws IOException {
    Holds holds = invocation.client().holds();
    List<HoldInfo> found = holds.find(name);
    invocation.confirm(
        "Lift the hold on %s, placed for %s? It can then be purged and erased."
            .formatted(
                Names.quote(found.getFirst().name()), Names.quote(found.getFirst().reason())));
    for (HoldInfo hold : found) {
      holds.remove(hold);
    }
    invocation
        .report()
        .outcome(
            Map.of("holds", found),
            "Lifted the hold on " + Names.quote(found.getFirst().name()) + ".");
  }

  @Command(
      description =
          "Show the least time for which a space keeps each version or, as an administrator, set"
              + " it.",
      footer = Help.EXAMPLE + "holds retention study 10y")
  void retention(
      @Parameters(index = "0", paramLabel = "SPACE", description = "The space's name.")
          String space,
      @Parameters(
              index = "1",
              arity = "0..1",
              paramLabel = "SPAN",
              description = "Such as 90d or 10y, or 'none'.")
          @Nullable String span)
      throws IOException {
    Roleseal client = invocation.client();
    Duration least = span == null ? null : spanIn(span);
    if (least != null && !least.isZero()) {
      invocation.confirm(
          "Keep every version in %s for %s? Nobody can shorten that for what is stored, not even to erase it."
              .formatted(Names.quote(space), words(least)));
    }
    SpaceRetention kept =
        least == null ? client.holds().retention(space) : client.holds().setRetention(space, least);
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Retention", words(Duration.ofSeconds(kept.seconds())))));
    if (kept.earlierUntil() != null) {
      rows.add(
          List.of(
              "Earlier versions",
              "are kept longer, some until "
                  + When.show(kept.earlierUntil(), client.account().zone())));
    }
    invocation.report().details(kept, rows);
  }

  private static Duration spanIn(String text) {
    Matcher span = SPAN.matcher(text.equals("none") ? "0d" : text.strip());
    if (!span.matches()) {
      throw Stop.usage(
          Names.quote(text)
              + " is not a span: give one in s, m, h, d, w or y, such as 10y, or 'none'.");
    }
    long count = Long.parseLong(span.group(1));
    return span.group(2).equals("y")
        ? Duration.ofDays((long) Math.ceil(count * DAYS_IN_A_YEAR))
        : When.unit(span.group(2)).multipliedBy(count);
  }

  private static String words(Duration span) {
    if (span.isZero()) {
      return "none";
    }
    return span.equals(Duration.ofDays(span.toDays()))
        ? span.toDays() + "d"
        : span.toSeconds() + "s";
  }
}
