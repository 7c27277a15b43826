package org.roleseal.cli.administration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.cli.invocation.Stop;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that choose some of this organisation's roles for one agreement. */
final class PartnerRoles {
  @Parameters(index = "0", paramLabel = "ORG", description = "The partner's name.")
  String partner = "";

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "ROLE",
      description = "A role of this organisation.")
  List<String> roles = new ArrayList<>();

  @Option(names = "--all", description = "Every role, later ones too.")
  boolean all;

  @Option(names = "--none", description = "No role, for now.")
  boolean none;

  RoleChoice choice() {
    if (Stream.of(!roles.isEmpty(), all, none).filter(given -> given).count() != 1) {
      throw Stop.usage("Give either some roles, or --all, or --none.");
    }
    return new RoleChoice(all, roles);
  }
}
