package org.roleseal.cli.administration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.PartnerInvitation;
import org.roleseal.client.Partners;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Make and end agreements with other organisations.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "partners list")
public final class PartnersCommand {
  private static final String PARTNER = "The partner's name.";

  private final Invocation invocation;

  public PartnersCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(description = "List the agreements.", footer = Help.EXAMPLE + "partners list --json")
  void list() throws IOException {
    Roleseal client = invocation.client();
    invocation
        .report()
        .listing(
            client.partners().list(),
            List.of(
                new Report.Column<>("PARTNER", PartnerInfo::name),
                new Report.Column<>("STATE", PartnersCommand::state),
                new Report.Column<>(
                    "UNTIL", partner -> When.showEnd(partner.until(), client.account().zone())),
                new Report.Column<>(
                    "SENDING", partner -> partner.sending() ? describe(partner.senders()) : "no"),
                new Report.Column<>("RECEIVING", PartnersCommand::receiving),
                new Report.Column<>("FINGERPRINT", PartnerInfo::fingerprint)));
  }

  @Command(
      description = "Make an invitation for another organisation's administrator.",
      footer = Help.EXAMPLE + "partners invite https://example.org --expose surgeon -o invite.txt")
  void invite(
      @Parameters(paramLabel = "URL", description = "The address at which its people log in.")
          String address,
      @Mixin TermsOptions options,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              defaultValue = Input.STANDARD,
              description = "The default is standard output.")
          String output)
      throws IOException {
    options.check();
    Roleseal client = invocation.client();
    Terms terms = options.terms(client);
    Partners partners = client.partners();
    Output target = invocation.output(output);
    PartnerInvitation invitation =
        target.write(
            out -> {
              PartnerInvitation made = partners.invite(address, terms);
              if (!target.isStandard() || !invocation.options().json) {
                out.write((made.text() + "\n").getBytes(UTF_8));
              }
              return made;
            });
    options.remark(invocation.report());
    invocation
        .report()
        .outcome(
            Map.of("invitation", invitation.text(), "fingerprint", invitation.fingerprint()),
            "Send the invitation to the other administrator, and tell them this fingerprint by"
                + " another channel: "
                + invitation.fingerprint());
  }

  @Command(
      description = "Accept an invitation.",
      footer = Help.EXAMPLE + "partners accept invite.txt --fingerprint \"$HEARD\" --expose-all")
  void accept(
      @Parameters(paramLabel = "FILE", description = "The invitation, or - for standard input.")
          String file,
      @Option(
              names = "--fingerprint",
              paramLabel = "F",
              description = "As the inviting administrator told it to you.")
          @Nullable String fingerprint,
      @Mixin TermsOptions options)
      throws IOException {
    options.check();
    PartnerInvitation invitation =
        PartnerInvitation.parse(invocation.input(file).readSmall("an invitation"));
    String compared = fingerprint == null ? compare(invitation) : fingerprint;
    Roleseal client = invocation.client();
    PartnerInfo partner = client.partners().accept(invitation, compared, options.terms(client));
    options.remark(invocation.report());
    invocation
        .report()
        .outcome(
            partner,
            "The agreement with " + Names.quote(partner.name()) + " is " + state(partner) + ".");
  }

  @Command(
      description = "Replace the roles that a partner may seal files to.",
      footer = Help.EXAMPLE + "partners expose institute surgeon nurse")
  void expose(@Mixin PartnerRoles chosen) throws IOException {
    RoleChoice choice = chosen.choice();
    PartnerInfo partner = invocation.client().partners().expose(chosen.partner, choice);
    invocation
        .report()
        .outcome(
            partner,
            "Exposed to " + Names.quote(partner.name()) + ": " + describe(partner.exposed()) + ".");
  }

  @Command(
      description =
          "Replace the roles whose holders, and their seniors, may seal files to a partner.",
      footer = Help.EXAMPLE + "partners senders institute research-lead")
  void senders(@Mixin PartnerRoles chosen) throws IOException {
    RoleChoice choice = chosen.choice();
    PartnerInfo partner = invocation.client().partners().chooseSenders(chosen.partner, choice);
    invocation
        .report()
        .outcome(
            partner,
            "May send to "
                + Names.quote(partner.name())
                + ": "
                + describe(partner.senders())
                + ".");
  }

  @Command(
      description = "End an agreement, in both directions.",
      footer = Help.EXAMPLE + "partners end institute --yes")
  void end(@Parameters(paramLabel = "ORG", description = PARTNER) String name) throws IOException {
    Partners partners = invocation.client().partners();
    invocation.confirm(
        "End the agreement with "
            + Names.quote(name)
            + ", so that neither side opens the other's files?");
    partners.end(name);
    invocation
        .report()
        .outcome(Map.of("name", name), "The agreement with " + Names.quote(name) + " has ended.");
  }

  /** Only a person can vouch for a fingerprint, so {@code --yes} never does. */
  private String compare(PartnerInvitation invitation) throws IOException {
    if (!invocation.mayAsk()) {
      throw Stop.usage(
          "Anyone can write an invitation under any name: get its fingerprint from the inviting"
              + " administrator, and give it with --fingerprint.");
    }
    invocation.confirm(
        "Did the administrator of "
            + Names.quote(invitation.sender())
            + " tell you the fingerprint "
            + invitation.fingerprint()
            + "?");
    return invitation.fingerprint();
  }

  private static String state(PartnerInfo partner) {
    return switch (partner.state()) {
      case INVITED -> "invited";
      case ACCEPTING -> "awaiting the partner";
      case ACTIVE -> "active";
      case ENDED -> "ended";
    };
  }

  private static String receiving(PartnerInfo partner) {
    return partner.receiving() ? describe(partner.exposed()) : "no";
  }

  private static String describe(RoleChoice choice) {
    return choice.all()
        ? "every role"
        : choice.roles().isEmpty() ? "no role" : String.join(", ", choice.roles());
  }
}
