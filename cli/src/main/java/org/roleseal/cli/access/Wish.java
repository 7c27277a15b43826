package org.roleseal.cli.access;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Option;

/** What {@code requests ask} asks for. */
final class Wish {
  // They are lists only so that a second name is refused, and does not silently replace the first.
  @Option(names = "--role", paramLabel = "ROLE", description = "A role of this organisation.")
  List<String> roles = new ArrayList<>();

  @Option(
      names = "--space",
      paramLabel = "SPACE",
      description = "A space of this organisation, by its exact name.")
  List<String> spaces = new ArrayList<>();

  @Option(names = "--edit", description = "Edit the space, and not only read it.")
  boolean edit;

  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Why you need it. Its managers and the audit trail get this.")
  String reason = "";

  @Option(names = "--until", paramLabel = "WHEN", description = "When it is to end: " + Help.WHEN)
  @Nullable String until;

  void check() {
    if (roles.size() + spaces.size() != 1) {
      throw Stop.usage("Give exactly one of --role and --space, once.");
    } else if (edit && spaces.isEmpty()) {
      throw Stop.usage("Only a space can be edited: leave --edit out to ask for a role.");
    }
  }

  AccessRequest ask(Roleseal client) throws IOException {
    Instant end = When.ifGiven(until, client);
    if (spaces.isEmpty()) {
      return client.requests().askForRole(roles.getFirst(), reason, end);
    }
    return edit
        ? client.requests().askToEdit(spaces.getFirst(), reason, end)
        : client.requests().askToRead(spaces.getFirst(), reason, end);
  }
}
