package org.roleseal.ejb.authority.imports.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.imports.table.Faults;

class MemberPlanTest {
  private static final ZoneId ZONE = ZoneId.of("Asia/Tokyo");
  private static final List<DirectGrant> GRANTS =
      List.of(
          new DirectGrant("ann", "ann-id", "nurse", Instant.parse("2031-03-25T08:09:10.123456Z")),
          new DirectGrant("ann", "ann-id", "finance", null),
          new DirectGrant("@bob", "@bob-id", "nurse", Instant.parse("2031-03-25T15:00:00Z")));

  private final Faults faults = new Faults();
  private Predicate<RoleInfo> manages = _ -> true;
  private boolean administrator;

  @Test
  void anImportAddsAndUpdates() {
    assertThat(
            changes(
                """
                user,role,until
                Cy,Nurse,25.03.2031
                cy,nurse,2031-03-25
                ann,nurse,
                @bob,nurse,2031-03-25
                """,
                false))
        .containsExactly("GRANT cy nurse 2031-03-25T15:00:00Z", "CHANGE_END ann nurse null");
    assertThat(faults.byLine()).isEmpty();
  }

  @Test
  void aFileWithoutEndsLeavesThemAsTheyAre() {
    assertThat(changes("user,role\nann,nurse", false)).isEmpty();
  }

  @Test
  void anExportChangesNothingEvenWhenPruning() {
    assertThat(changes(new String(MemberList.write(GRANTS, ZONE), StandardCharsets.UTF_8), true))
        .isEmpty();
    assertThat(faults.byLine()).isEmpty();
  }

  @Test
  void aManagerPrunesOnlyTheirOwnRoles() {
    manages = role -> role.name().equals("nurse");

    assertThat(changes("user,role\nann,nurse", true)).containsExactly("REVOKE @bob nurse null");
  }

  @Test
  void anEmptyListDoesNotPruneEverything() {
    changes("user,role", true);

    assertThat(faults.byLine()).containsExactly(Plans.prunesAll());
  }

  @Test
  void allFaultsComeAtOnce() {
    manages = role -> !role.name().equals("finance");

    changes(
        """
        user,role,until
        nobody,nurs,03/04/2031
        ,,2031-01-01
        cy,finance,
        cy,matron,
        cy,nurse,2029-12-31
        ann,nurse,2031-01-01
        ann,nurse,
        gone,nurse,
        """,
        false);

    assertThat(faults.byLine())
        .extracting(fault -> fault.line() + " " + fault.cause().replaceFirst(": .*", ""))
        .containsExactly(
            "2 '03/04/2031' is an ambiguous date, which could be 2031-04-03 or 2031-03-04",
            "2 There is no user 'nobody'; check the name, or create them in Keycloak first.",
            "2 There is no role 'nurs'; the nearest name is 'nurse'.",
            "3 The row has no user",
            "3 The row has no role",
            "4 You do not manage the role 'finance'",
            "5 The role 'matron' is retired, and cannot be granted",
            "6 The grant would end at 2029-12-31T15:00:00Z, which is past",
            "8 'ann' gets 'nurse' with another end on line 7",
            "9 'gone' was revoked");
  }

  @Test
  void aRevokedUserComesBackOnlyByAnAdministratorsChoice() {
    String old = "user,role\ngone,nurse\ncy,nurse";
    plan(old, ImportOptions.DEFAULT.withReinstate());
    administrator = true;
    plan(old, ImportOptions.DEFAULT);

    assertThat(plan(old, ImportOptions.DEFAULT.withReinstate()))
        .extracting(ImportChange::user, ImportChange::reinstates)
        .containsExactly(tuple("cy", false), tuple("gone", true));
    assertThat(faults.byLine())
        .extracting(fault -> fault.cause())
        .containsExactly(
            "'gone' was revoked: only an administrator can grant them a role again.",
            "'gone' was revoked: remove the row, or choose to reinstate revoked users.");
  }

  @Test
  void aChangedEndSaysWhatItWas() {
    assertThat(plan("user,role,until\n@bob,nurse,", ImportOptions.DEFAULT))
        .extracting(ImportChange::until, ImportChange::formerUntil)
        .containsExactly(tuple(null, Instant.parse("2031-03-25T15:00:00Z")));
  }

  private List<String> changes(String text, boolean prune) {
    return plan(text, new ImportOptions(false, prune)).stream()
        .map(
            change ->
                change.kind() + " " + change.user() + " " + change.role() + " " + change.until())
        .toList();
  }

  private List<ImportChange> plan(String text, ImportOptions options) {
    MemberPlan.Today today =
        new MemberPlan.Today(
            Stream.of("nurse", "finance", "matron")
                .map(name -> new RoleInfo(name, name, "", List.of(), name.equals("matron")))
                .toList(),
            manages,
            Stream.of("ann", "@bob", "cy", "gone")
                .collect(
                    Collectors.toMap(
                        name -> name, name -> new DirectoryUser(name + "-id", name, true))),
            Set.of("gone-id"),
            administrator,
            GRANTS,
            Instant.parse("2030-01-01T00:00:00Z"));
    MemberList list =
        MemberList.read(text.getBytes(StandardCharsets.UTF_8), null, ZONE, faults).orElseThrow();
    return MemberPlan.steps(list, today, options, faults).stream()
        .map(MemberPlan.Step::change)
        .toList();
  }
}
