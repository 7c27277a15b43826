package org.roleseal.cli.history;

import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Reviews;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Review the members of a role or a space, and confirm or remove each on the record.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "reviews show --space study")
public final class ReviewsCommand {
  private static final String USER = "A member's name or id, as 'reviews show' lists it.";
  private static final String NOTE = "A few words for the audit trail.";

  /** What is reviewed. */
  static final class Subject {
    @Option(names = "--role", paramLabel = "ROLE", description = "The role to review.")
    @Nullable String role;

    @Option(names = "--space", paramLabel = "SPACE", description = "Instead, the space.")
    @Nullable String space;

    Reviews.Review in(Invocation invocation) throws IOException {
      if (role != null && space == null) {
        return invocation.client().reviews().ofRole(role);
      } else if (role == null && space != null) {
        return invocation.client().reviews().ofSpace(space);
      }
      throw Stop.usage("Give either --role ROLE or --space SPACE.");
    }
  }

  private final Invocation invocation;

  public ReviewsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description =
          "List the members, each with their ways in, and when and by whom they were last"
              + " confirmed.",
      footer = Help.EXAMPLE + "reviews show --role nurse")
  void show(@Mixin Subject subject) throws IOException {
    MemberReview review = subject.in(invocation).show();
    ZoneId zone = invocation.client().account().zone();
    invocation
        .report()
        .listing(
            review.members(),
            List.of(
                new Report.Column<>(
                    "USER", one -> one.user() + (one.disabled() ? " (disabled)" : "")),
                new Report.Column<>("UNTIL", one -> When.showEnd(one.until(), zone)),
                new Report.Column<>("CONFIRMED", one -> confirmation(one.confirmed(), zone)),
                new Report.Column<>("WAYS IN", one -> String.join("; ", one.ways()))));
    review.others().forEach(invocation.report()::say);
  }

  @Command(
      description = "Put on record that these members are to stay. Nobody confirms themselves.",
      footer = Help.EXAMPLE + "reviews confirm --role nurse alice bob")
  void confirm(
      @Mixin Subject subject,
      @Parameters(arity = "1..*", paramLabel = "USER", description = USER) List<String> users,
      @Option(names = "--note", paramLabel = "TEXT", description = NOTE) @Nullable String note)
      throws IOException {
    Reviews.Review review = subject.in(invocation);
    List<ReviewedMember> members = among(review.show(), users);
    review.confirm(members, note);
    tell("confirmed", "Confirmed", members);
  }

  @Command(
      description = "Take away what these members have by name, and put that on record.",
      footer = Help.EXAMPLE + "reviews remove --space study carol --note 'left the trial'")
  void remove(
      @Mixin Subject subject,
      @Parameters(arity = "1..*", paramLabel = "USER", description = USER) List<String> users,
      @Option(names = "--note", paramLabel = "TEXT", description = NOTE) @Nullable String note)
      throws IOException {
    Reviews.Review review = subject.in(invocation);
    List<ReviewedMember> members = among(review.show(), users);
    review.remove(members, note);
    tell("removed", "Removed", members);
  }

  private void tell(String field, String verb, List<ReviewedMember> members) throws IOException {
    List<String> names = members.stream().map(ReviewedMember::user).toList();
    invocation
        .report()
        .outcome(
            Map.of(field, names),
            verb + " " + names.stream().map(Names::quote).collect(Collectors.joining(", ")) + ".");
  }

  private static List<ReviewedMember> among(MemberReview review, List<String> users)
      throws RolesealException {
    Set<ReviewedMember> members = new LinkedHashSet<>();
    for (String user : users) {
      List<ReviewedMember> found =
          review.members().stream()
              .filter(
                  one -> one.userId().equals(user) || Names.key(one.user()).equals(Names.key(user)))
              .toList();
      if (found.isEmpty()) {
        throw new RolesealException.NotFound(
            Names.quote(user) + " is no member: 'reviews show' lists who is.");
      } else if (found.size() > 1) {
        throw Stop.usage(
            "Several members are called "
                + Names.quote(user)
                + ": give an id from 'reviews show --json'.");
      }
      members.add(found.getFirst());
    }
    return List.copyOf(members);
  }

  private static String confirmation(ReviewedMember.@Nullable LastConfirmation last, ZoneId zone) {
    return last == null
        ? "never"
        : When.show(last.time(), zone)
            + " by "
            + last.by()
            + (last.changedSince() ? " (changed since)" : "");
  }
}
