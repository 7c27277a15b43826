package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Option;

/** The options that say what this organisation agrees to. */
final class TermsOptions {
  @Option(
      names = "--expose",
      arity = "1..*",
      paramLabel = "ROLE",
      description = "Let the partner seal files to these roles.")
  List<String> exposed = new ArrayList<>();

  @Option(
      names = "--expose-all",
      description = "Let the partner seal files to every role, later ones too.")
  boolean exposeAll;

  @Option(
      names = "--no-send",
      description = "Do not let our files be sealed to the partner's roles.")
  boolean noSend;

  @Option(
      names = "--senders",
      arity = "1..*",
      paramLabel = "ROLE",
      description =
          "Let only these roles and their seniors seal files to the partner; the default is"
              + " everyone.")
  List<String> senders = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "WHEN",
      description = "When the agreement ends: " + Help.WHEN)
  @Nullable String until;

  void check() {
    if (exposeAll && !exposed.isEmpty()) {
      throw Stop.usage("--expose and --expose-all exclude each other: give one.");
    } else if (noSend && !senders.isEmpty()) {
      throw Stop.usage("--senders and --no-send exclude each other: give one.");
    } else if (noSend && receivesNothing()) {
      throw Stop.usage(
          "With --no-send and nothing exposed, no file could pass: add --expose or --expose-all.");
    }
  }

  Terms terms(Roleseal client) throws IOException {
    return new Terms(
        noSend ? null : new RoleChoice(senders.isEmpty(), senders),
        receivesNothing() ? null : new RoleChoice(exposeAll, exposed),
        When.ifGiven(until, client));
  }

  void remark(Report report) {
    if (receivesNothing()) {
      report.say(
          "With neither --expose nor --expose-all, this organisation receives no files from the"
              + " partner.");
    }
  }

  private boolean receivesNothing() {
    return !exposeAll && exposed.isEmpty();
  }
}
