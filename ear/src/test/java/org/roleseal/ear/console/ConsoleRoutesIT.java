package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.audit.Activity;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;

/** How the console's files are served, and the routes that only the console needs. */
class ConsoleRoutesIT {
  private static Partnership.Member hospital;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
  }

  @Test
  void filesComeWithTheirPolicyAndCaching() {
    assumeFalse(Boolean.getBoolean("skipConsole"));
    Call.Answer page = get("/console/");
    String issuer = Organisation.HOSPITAL.issuer().resolve("/").toString().replaceAll("/$", "");
    assertThat(header(page, "Content-Security-Policy"))
        .contains("default-src 'none';", "frame-ancestors 'none'")
        .contains("connect-src 'self' " + hospital.url() + " " + issuer + ";")
        .doesNotContain("'unsafe-inline'", "'unsafe-eval'", "*", "data:", "blob:");
    assertThat(header(page, "X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(header(page, "Cache-Control")).isEqualTo("no-cache");
    Matcher script = Pattern.compile("src=\"\\./(assets/[^\"]+)\"").matcher(page.body());
    assertThat(script.find()).isTrue();
    Call.Answer asset = get("/console/" + script.group(1));
    assertThat(header(asset, "Content-Type")).startsWith("text/javascript");
    assertThat(header(asset, "Cache-Control")).contains("immutable");
  }

  @Test
  void theBareAddressLeadsToTheConsoleAndNothingElseIsServed() {
    assertThat(List.of("/", "/console"))
        .allSatisfy(path -> assertThat(header(get(path), "Location")).isEqualTo("console/"));
    assertThat(
            List.of(
                "/console/.built",
                "/console/assets/",
                "/console/absent.js",
                "/console/assets/%2e%2e/%2e%2e/oidc.json",
                "/WEB-INF/console/index.html"))
        .allSatisfy(path -> assertThat(get(path).status()).as(path).isIn(400, 404));
  }

  @Test
  void onlyThoseWhoGrantRolesSearchForUsers() {
    assertThat(found("admin", "users?text=URGE", "name"))
        .containsExactly("head-of-surgery", "surgeon");
    assertThat(found("admin", "users?text=nobody%26max%3D1", "name")).isEmpty();
    assertThat(found("admin", "users?text=", "name")).contains("admin");
    assertThat(search("admin", "users?text=a%00").status()).isEqualTo(400);
    assertThat(search("auditor", "users?text=a").status()).isEqualTo(403);
    assertThat(search("nurse", "users?text=a").status()).isEqualTo(403);
    hospital.admin().ok("managers", "add", "nurse", "nurse");
    try {
      assertThat(found("nurse", "users?text=newc", "name")).containsExactly("newcomer");
      assertThat(search("nurse", "groups?text=a").status()).isEqualTo(403);
    } finally {
      hospital.admin().ok("managers", "remove", "nurse", "nurse");
    }
  }

  @Test
  void aSubgroupIsFoundByItsNameOrItsPath() {
    try (Staff staff = new Staff(Organisation.HOSPITAL)) {
      Staff.Group wards = staff.group("wards");
      String path = staff.subgroup(wards, "night shift").path();
      assertThat(found("admin", "groups?text=Night%20sh", "path")).containsExactly(path);
      assertThat(found("admin", "groups?text=" + wards.path() + "/ni", "path"))
          .containsExactly(path);
    }
  }

  @Test
  void activityCountsWritesOpensAndRefusals() throws IOException {
    List<Long> before = totals();
    String name = Staff.unique("counted");
    Path file = Files.writeString(Stage.newFolder("counted").resolve(name), "a note");
    hospital.as("surgeon").ok("put", file, "--to", "surgeon");
    hospital.as("surgeon").ok("get", name, "-o", "-");
    hospital.as("director").ok("get", name, "-o", "-");
    assertThat(hospital.call("nurse", "/gateway/audit/activity").get().status()).isEqualTo(403);
    assertThat(totals()).containsExactly(before.get(0) + 1, before.get(1) + 2, before.get(2) + 1);
    hospital.as("surgeon").ok("rm", name);
  }

  @Test
  void recordsCanBeListedNewestFirst() {
    List<Long> numbers =
        hospital
            .call("auditor", "/authority/audit?newestFirst=true")
            .get()
            .json()
            .path("items")
            .valueStream()
            .map(record -> record.path("number").asLong())
            .toList();
    assertThat(numbers).hasSizeGreaterThan(5).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(hospital.call("auditor", "/gateway/audit?newestFirst=yes").get().status())
        .isEqualTo(400);
  }

  private static List<Long> totals() {
    List<Activity.ActivityDay> days =
        hospital.call("auditor", "/gateway/audit/activity").get().as(Activity.class).days();
    assertThat(days).hasSize(30);
    return Stream.<ToLongFunction<Activity.ActivityDay>>of(
            Activity.ActivityDay::writes,
            Activity.ActivityDay::opens,
            Activity.ActivityDay::refusals)
        .map(count -> days.stream().mapToLong(count).sum())
        .toList();
  }

  private static List<String> found(String account, String query, String field) {
    Call.Answer answer = search(account, query);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json().path("items").findValuesAsString(field);
  }

  private static Call.Answer search(String account, String query) {
    return hospital.call(account, "/authority/directory/" + query).get();
  }

  private static Call.Answer get(String path) {
    return Call.to(hospital.url(), path).get();
  }

  private static String header(Call.Answer answer, String name) {
    return answer.headers().firstValue(name).orElse("absent, with status " + answer.status());
  }
}
