package org.roleseal.cli.administration;

import static java.util.Objects.requireNonNullElse;
import static org.roleseal.api.roles.HierarchyChange.Action.ADD;
import static org.roleseal.api.roles.HierarchyChange.Action.LINK;
import static org.roleseal.api.roles.HierarchyChange.Action.RENAME;
import static org.roleseal.api.roles.HierarchyChange.Action.RETIRE;
import static org.roleseal.api.roles.HierarchyChange.Action.UNLINK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.HierarchyChange.Edit;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show and change the hierarchy of roles.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "roles add surgeon --senior director")
public final class RolesCommand {
  private final Invocation invocation;

  public RolesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List the roles, each with its direct seniors.",
      footer = Help.EXAMPLE + "roles list --json")
  void list() throws IOException {
    invocation
        .report()
        .listing(
            invocation.client().roles().list(),
            List.of(
                new Report.Column<>(
                    "ROLE", role -> role.name() + (role.retired() ? " (retired)" : "")),
                new Report.Column<>("SENIORS", role -> String.join(", ", role.seniors())),
                new Report.Column<>("DESCRIPTION", RoleInfo::description)));
  }

  @Command(
      description = "Add a role.",
      footer = Help.EXAMPLE + "roles add surgeon --senior director")
  void add(
      @Parameters(paramLabel = "ROLE", description = "The new role's name.") String role,
      @Option(
              names = "--senior",
              arity = "1..*",
              paramLabel = "ROLE",
              description = "A role directly above it.")
          @Nullable List<String> seniors,
      @Option(names = "--description", paramLabel = "TEXT", description = "What it is for.")
          @Nullable String description,
      @Mixin HierarchyEdit edit)
      throws IOException {
    List<Edit> edits = new ArrayList<>(List.of(new Edit(ADD, role, description)));
    requireNonNullElse(seniors, List.<String>of())
        .forEach(senior -> edits.add(new Edit(LINK, role, senior)));
    edit.make(invocation, edits, "Added the role " + Names.quote(role) + ".");
  }

  @Command(
      description = "Put one role directly above another.",
      footer = Help.EXAMPLE + "roles link director surgeon")
  void link(
      @Parameters(paramLabel = "SENIOR", description = "It will read all that the junior can.")
          String senior,
      @Parameters(paramLabel = "JUNIOR", description = "The role beneath it.") String junior,
      @Mixin HierarchyEdit edit)
      throws IOException {
    edit.make(
        invocation,
        List.of(new Edit(LINK, junior, senior)),
        Names.quote(senior) + " is now senior to " + Names.quote(junior) + ".");
  }

  @Command(
      description = "Cut the edge between a role and one directly above it.",
      footer = Help.EXAMPLE + "roles unlink director surgeon --dry-run")
  void unlink(
      @Parameters(paramLabel = "SENIOR", description = "The role above.") String senior,
      @Parameters(paramLabel = "JUNIOR", description = "The role beneath it.") String junior,
      @Mixin HierarchyEdit edit)
      throws IOException {
    edit.make(
        invocation,
        List.of(new Edit(UNLINK, junior, senior)),
        Names.quote(senior) + " is no longer directly above " + Names.quote(junior) + ".");
  }

  @Command(
      description = "Rename a role. Its files, holders and keys stay.",
      footer = Help.EXAMPLE + "roles rename nurse staff-nurse")
  void rename(
      @Parameters(paramLabel = "OLD", description = "Its name now.") String role,
      @Parameters(paramLabel = "NEW", description = "Its new name.") String name,
      @Mixin HierarchyEdit edit)
      throws IOException {
    edit.make(
        invocation,
        List.of(new Edit(RENAME, role, name)),
        Names.quote(role) + " is now called " + Names.quote(name) + ".");
  }

  @Command(
      description =
          "End a role's grants and all writing to it, for good. Only its seniors read its files"
              + " then.",
      footer = Help.EXAMPLE + "roles retire typist --dry-run")
  void retire(
      @Parameters(paramLabel = "ROLE", description = "A role of this organisation.") String role,
      @Mixin HierarchyEdit edit)
      throws IOException {
    edit.askAndMake(
        invocation,
        List.of(new Edit(RETIRE, role, null)),
        "Retire " + Names.quote(role) + " for good, and take it from all who hold it?",
        "Retired " + Names.quote(role) + ".");
  }

  @Command(
      name = "import",
      description =
          "Add and update roles from a file with the columns role, senior and description, all or"
              + " nothing.",
      footer = Help.EXAMPLE + "roles import roles.csv --dry-run")
  void importFile(@Mixin Import file) throws IOException {
    file.run(invocation, client -> client.roles().roster());
  }

  @Command(
      description = "Write the roles as CSV that imports again.",
      footer = Help.EXAMPLE + "roles export -o roles.csv")
  void export(@Mixin Export file) throws IOException {
    file.run(invocation, invocation.client().roles().roster());
  }
}
