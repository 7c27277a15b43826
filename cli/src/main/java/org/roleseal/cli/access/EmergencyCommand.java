package org.roleseal.cli.access;

import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Take a role at once in an emergency, say who may, and review it afterwards.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "emergency take surgeon --reason resuscitation")
public final class EmergencyCommand {
  private static final String ROLE = "The role that is taken.";
  private static final String ELIGIBLE = "The role whose holders, with its seniors', may take it.";
  private static final String ID = "As 'emergency list' shows it.";
  private static final String AN_ID = "5f0c1d2e3a4b5c6d7e8f90a1b2c3d4e5";

  private final Invocation invocation;

  public EmergencyCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "Let one role's holders take another for a time; for administrators.",
      footer = Help.EXAMPLE + "emergency allow surgeon --for nurse --time 2h")
  void allow(
      @Parameters(paramLabel = "ROLE", description = ROLE) String role,
      @Option(
              names = "--for",
              required = true,
              paramLabel = "ELIGIBLE-ROLE",
              description = ELIGIBLE)
          List<String> eligible,
      @Option(
              names = "--time",
              required = true,
              paramLabel = "SPAN",
              description = "For how long, such as 30m or 2h; at most 30d.")
          String time)
      throws IOException {
    Duration span = When.span(time);
    String holders = theOne(eligible);
    EmergencyRule rule = invocation.client().emergencies().allow(role, holders, span);
    invocation
        .report()
        .outcome(
            rule,
            "The holders of %s and of its seniors may take %s for %s in an emergency."
                .formatted(
                    Names.quote(rule.eligible()), Names.quote(rule.role()), When.showSpan(span)));
  }

  @Command(
      description = "Remove a rule, and end what was taken by it; for administrators.",
      footer = Help.EXAMPLE + "emergency disallow surgeon --for nurse")
  void disallow(
      @Parameters(paramLabel = "ROLE", description = ROLE) String role,
      @Option(
              names = "--for",
              required = true,
              paramLabel = "ELIGIBLE-ROLE",
              description = ELIGIBLE)
          List<String> eligible)
      throws IOException {
    String holders = theOne(eligible);
    invocation.client().emergencies().disallow(role, holders);
    invocation
        .report()
        .outcome(
            Map.of("role", role, "eligible", holders),
            "The rule that let the holders of %s take %s is removed."
                .formatted(Names.quote(holders), Names.quote(role)));
  }

  @Command(
      description = "List the rules that you can use, manage or oversee.",
      footer = Help.EXAMPLE + "emergency rules")
  void rules() throws IOException {
    invocation
        .report()
        .listing(
            invocation.client().emergencies().rules(),
            List.of(
                new Report.Column<>("ROLE", EmergencyRule::role),
                new Report.Column<>("FOR", EmergencyRule::eligible),
                new Report.Column<>(
                    "TIME", rule -> When.showSpan(Duration.ofSeconds(rule.seconds()))),
                new Report.Column<>("YOU MAY TAKE IT", rule -> rule.mayTake() ? "yes" : "no")));
  }

  @Command(
      description = "Take a role now. Its managers are alerted, and someone else reviews it.",
      footer = Help.EXAMPLE + "emergency take surgeon --reason resuscitation")
  void take(
      @Parameters(paramLabel = "ROLE", description = ROLE) String role,
      @Option(
              names = "--reason",
              required = true,
              paramLabel = "TEXT",
              description = "Why you need it. Its managers and the audit trail get this.")
          String reason)
      throws IOException {
    Roleseal client = invocation.client();
    Emergency taken = client.emergencies().take(role, reason);
    invocation
        .report()
        .outcome(
            taken,
            "You hold %s until %s. This is on the record, and will be reviewed."
                .formatted(
                    Names.quote(taken.role()), When.show(taken.until(), client.account().zone())));
  }

  @Command(
      name = "give-back",
      description = "Give back a role that you took, before its time is up.",
      footer = Help.EXAMPLE + "emergency give-back surgeon")
  void giveBack(@Parameters(paramLabel = "ROLE", description = ROLE) String role)
      throws IOException {
    Roleseal client = invocation.client();
    Emergency own =
        client.emergencies().list().stream()
            .filter(one -> one.running() && one.userId().equals(client.account().userId()))
            .filter(one -> Names.key(one.role()).equals(Names.key(role)))
            .findAny()
            .orElseThrow(
                () ->
                    new Stop(
                        Exit.NOT_FOUND,
                        "You do not hold "
                            + Names.quote(role)
                            + " by emergency access: see 'roleseal emergency list'."));
    end(own.id());
  }

  @Command(
      description = "End someone's emergency access now; for the role's managers.",
      footer = Help.EXAMPLE + "emergency end " + AN_ID)
  void end(@Parameters(paramLabel = "ID", description = ID) String id) throws IOException {
    tell(invocation.client().emergencies().end(id), "has ended");
  }

  @Command(
      description = "List the emergencies that are running, or that nobody has reviewed.",
      footer = Help.EXAMPLE + "emergency list")
  void list(
      @Option(names = "--all", description = "Add those that were reviewed in the last 90 days.")
          boolean all)
      throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            all ? client.emergencies().listAll() : client.emergencies().list(),
            List.of(
                new Report.Column<>("ID", Emergency::id),
                new Report.Column<>("USER", Emergency::user),
                new Report.Column<>("ROLE", Emergency::role),
                new Report.Column<>("TAKEN", one -> When.show(one.taken(), zone)),
                new Report.Column<>(
                    "UNTIL",
                    one -> When.show(one.until(), zone) + (one.running() ? " (running)" : "")),
                new Report.Column<>(
                    "REVIEWED BY", one -> Objects.requireNonNullElse(one.reviewedBy(), "-")),
                new Report.Column<>(
                    "REASON",
                    one ->
                        one.reason() + (one.note() == null ? "" : " (note: " + one.note() + ")"))));
  }

  @Command(
      description = "Record that you have looked into someone else's emergency access.",
      footer = Help.EXAMPLE + "emergency review " + AN_ID + " --note justified")
  void review(
      @Parameters(paramLabel = "ID", description = ID) String id,
      @Option(
              names = "--note",
              paramLabel = "TEXT",
              description = "What you found, for its taker and the audit trail.")
          @Nullable String note)
      throws IOException {
    Emergency reviewed = invocation.client().emergencies().review(id, note);
    tell(reviewed, reviewed.running() ? "is reviewed, and still running" : "is reviewed");
  }

  private void tell(Emergency emergency, String outcome) throws IOException {
    invocation
        .report()
        .outcome(
            emergency,
            "The emergency access of %s to %s %s."
                .formatted(Names.quote(emergency.user()), Names.quote(emergency.role()), outcome));
  }

  /** The option takes a list only so that a second name does not silently replace the first. */
  private static String theOne(List<String> eligible) {
    if (eligible.size() != 1) {
      throw Stop.usage("A rule is for one role: give --for once, and run this again for another.");
    }
    return eligible.getFirst();
  }
}
