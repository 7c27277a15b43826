package org.roleseal.cli.spaces;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.cli.invocation.Stop;
import picocli.CommandLine.Option;

/** Whom {@code spaces allow} and {@code spaces deny} are about. */
final class GranteeOptions {
  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "A role and its seniors; a partner's is ORG/ROLE.")
  List<String> roles = new ArrayList<>();

  @Option(
      names = "--user",
      paramLabel = "USER",
      description = "One person or program, by their name in Keycloak.")
  List<String> users = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "GROUP",
      description = "A group in Keycloak, such as /staff/surgeons.")
  List<String> groups = new ArrayList<>();

  /**
   * They are lists only so that a second name is refused, and does not silently replace the first.
   */
  Grantee grantee() {
    List<Grantee> all =
        Stream.of(
                roles.stream().map(Grantee::role),
                users.stream().map(Grantee::user),
                groups.stream().map(Grantee::group))
            .flatMap(some -> some)
            .toList();
    if (all.size() != 1) {
      throw Stop.usage("Give exactly one of --role, --user and --group, once.");
    }
    return all.getFirst();
  }
}
