package org.roleseal.ejb.authority.imports.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.ejb.authority.imports.table.Faults;

class RolePlanTest {
  private static final List<RoleInfo> TODAY =
      List.of(
          new RoleInfo("1", "director", "Runs it", List.of(), false),
          new RoleInfo("2", "surgeon", " Operates\r\ndaily", List.of("director"), false),
          new RoleInfo("3", "=nurse", "-cares, \"well\"", List.of("matron", "surgeon"), false),
          new RoleInfo("4", "matron", "", List.of("director"), true));

  private final Faults faults = new Faults();

  @Test
  void theChangesDoNotDependOnTheOrderOfTheRows() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "trainee,PHARMACY,",
                "pharmacy,Director,Stores",
                "Pharmacy,surgeon,",
                "SURGEON,director,Cuts",
                "director,,"));
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(rows, new Random(seed));

      assertThat(changes(String.join("\n", rows), false))
          .containsExactly(
              "ADD pharmacy Stores",
              "ADD trainee ",
              "DESCRIBE surgeon Cuts",
              "LINK pharmacy director",
              "LINK pharmacy surgeon",
              "LINK trainee pharmacy");
    }
    assertThat(faults.byLine()).isEmpty();
  }

  @Test
  void pruningCutsEdgesFirstAndLeavesARetiredRoleItsSeniors() {
    assertThat(changes("director,surgeon,", true))
        .containsExactly(
            "DESCRIBE director ",
            "UNLINK surgeon director",
            "LINK director surgeon",
            "RETIRE =nurse ");
    assertThat(faults.byLine()).isEmpty();
  }

  @Test
  void anExportChangesNothingEvenWhenPruning() {
    RoleList list = RoleList.read(RoleList.write(TODAY), null, faults).orElseThrow();

    assertThat(RolePlan.changes(list, TODAY, true, faults)).isEmpty();
    assertThat(faults.byLine()).isEmpty();
  }

  @Test
  void allFaultsComeAtOnce() {
    changes(
        "a,b,One\n"
            + "b,a,\n"
            + "director,=nurse,\n"
            + "c,directr,\n"
            + "d/e,,\n"
            + ",director,\n"
            + "a,,Two\n"
            + "matron,,\n"
            + "f,matron,\n"
            + "g,g,\n"
            + "h,,"
            + "x".repeat(1001),
        false);

    assertThat(faults.byLine())
        .extracting(fault -> fault.line() + " " + fault.cause().replaceFirst(": (?!that).*", ""))
        .containsExactly(
            "3 'a' cannot be senior to 'b': that would make the cycle a > b > a.",
            "4 '=nurse' cannot be senior to 'director': that would make the cycle =nurse > director"
                + " > matron > =nurse.",
            "5 There is no role 'directr'; the nearest name is 'director'.",
            "6 A role cannot be called 'd/e'",
            "7 A role needs a name of 1 to 128 characters.",
            "8 'a' has another description on line 2",
            "9 The role 'matron' is retired",
            "10 The role 'matron' is retired, and takes no new juniors",
            "11 'g' cannot be senior to 'g': that would make the cycle g > g.",
            "12 The description is longer than 1000 characters");
  }

  @ParameterizedTest
  @CsvSource({"surgeon.,surgeon", "ｓｕｒｇｅｏｎ,surgeon", "night  porter,night porter"})
  void aSlipOfTheKeyboardMakesNoRole(String slip, String meant) {
    changes(slip + ",,\nnight porter,,", false);

    assertThat(faults.byLine())
        .singleElement()
        .satisfies(
            fault ->
                assertThat(fault.cause())
                    .contains("'" + slip + "' is almost the same as '" + meant + "'"));
  }

  @Test
  void anEmptyListDoesNotPruneEverything() {
    assertThat(changes("", false)).isEmpty();
    assertThat(faults.byLine()).isEmpty();

    changes("", true);
    assertThat(faults.byLine()).containsExactly(Plans.prunesAll());
  }

  @Test
  void theLimitsAreFaultsToo() {
    changes("r0,,\n" + rows(1, 9000, i -> "r" + i + ",r" + (i - 1)), false);
    changes(rows(0, 9997, i -> "r" + i + ","), false);

    assertThat(faults.byLine())
        .extracting(fault -> fault.line() + ": " + fault.cause().substring(0, 26))
        .containsExactly("null: There would be 10001 roles", "1002: 'r1000' and its seniors wo");
  }

  private static String rows(int from, int to, Function<Integer, String> row) {
    return IntStream.range(from, to).boxed().map(row).collect(Collectors.joining("\n"));
  }

  private List<String> changes(String rows, boolean prune) {
    byte[] file = ("role,senior,description\n" + rows).getBytes(StandardCharsets.UTF_8);
    return RolePlan.changes(RoleList.read(file, null, faults).orElseThrow(), TODAY, prune, faults)
        .stream()
        .map(RolePlan::edit)
        .map(
            edit ->
                edit.action()
                    + " "
                    + edit.role()
                    + " "
                    + Objects.requireNonNullElse(edit.value(), ""))
        .toList();
  }
}
