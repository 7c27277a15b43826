package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Shell;

/** What the console tells an auditor about the trail and about readers. */
class BrowserAnswersIT {
  private static Partnership world;
  private static Browser browser;
  private static Tab tab;
  private final String name = Staff.unique("ward") + "/Trial.csv";
  @TempDir Path disk;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    world = Partnership.shared();
    tab = browser.open(Organisation.HOSPITAL, world.hospital.url());
    JsonObject tokyo = new JsonObject();
    tokyo.addProperty("timezoneId", "Asia/Tokyo");
    tab.page().context().newCDPSession(tab.page()).send("Emulation.setTimezoneOverride", tokyo);
    tab.signIn("auditor", Organisation.HOSPITAL.password("auditor"));
  }

  @AfterAll
  static void stop() {
    try (Browser _ = browser) {
      tab.close();
    }
  }

  @Test
  void inTokyoTheDaysAndTheTimesAreThoseOfOneNamedZone() throws IOException {
    put("surgeon");
    ZoneId zone = world.hospital.admin().client().account().zone();
    tab.go("audit?file=" + name);
    Locator time = tab.row(name).locator("time");
    ZonedDateTime written = Instant.parse(time.getAttribute("datetime")).atZone(zone);

    assertThat(time).containsText("%02d:%02d".formatted(written.getHour(), written.getMinute()));
    tab.sees("time zone " + zone);
    tab.field("From").fill(written.toLocalDate().plusDays(1).toString());
    tab.sees("No record fits");
    tab.field("From").fill(written.toLocalDate().toString());
    tab.field("Through").fill(written.toLocalDate().toString());
    assertThat(tab.row(name)).hasCount(1);
  }

  @Test
  void theTrailIsFilteredByKindAndActorAndAnEmptyOneSaysWhatItLeavesOut() throws IOException {
    put("surgeon");
    world.hospital.as("director").ok("get", name, "-o", "-");
    tab.go("audit?file=" + name.toUpperCase(Locale.ROOT));
    assertThat(tab.row(name)).hasCount(2);

    tab.field("Done by").fill("director");
    assertThat(tab.row(name)).hasCount(1);
    tab.button("Export").click();
    Assertions.assertThat(new AdminTab(tab).download("Download").lines()).hasSize(2);
    tab.field("Event").selectOption("write");

    tab.sees("No record fits");
    assertThat(tab.main().locator(".empty")).containsText("director");
    assertThat(tab.main().locator(".empty")).containsText("recovery key");
    tab.assertAccessible();
    tab.assertFitsAPhone();
  }

  @Test
  void aTranslationIsExplained() throws IOException {
    put("surgeon", "institute/researcher");
    world.institute.as("dean").ok("get", name, "-o", "-");

    tab.go("audit?file=" + name);

    assertThat(tab.row("institute/dean")).containsText("opened by a partner's reader");
  }

  @Test
  void aDeviceGoesByItsName() throws IOException {
    put("surgeon");
    Roleseal director = world.hospital.as("director").client();
    world.hospital.as("director").ok("get", name, "-o", "-");
    String id = director.deviceId();
    DeviceInfo device =
        director.devices().list(null).stream()
            .filter(one -> one.id().equals(id))
            .findAny()
            .orElseThrow();

    tab.go("audit?file=" + name);

    assertThat(tab.row(name).first()).containsText("device " + device.name());
  }

  @Test
  void aFormerPartnersRoleKeepsItsName() throws IOException {
    String id = put("surgeon", "institute/researcher");
    world.hospital.admin().ok("partners", "end", "institute");
    try {
      tab.go("explain?file=" + id);
      tab.sees("institute/researcher");
    } finally {
      world.agree();
    }

    // An equal policy, whose answer the new agreement has changed.
    tab.go("explain?file=" + put(Staff.unique("ward"), List.of("surgeon", "institute/researcher")));
    tab.sees("not covered");
  }

  @Test
  void whoCanReadAnswersForEachVersion() throws IOException {
    put("nurse");
    tab.go("explain?user=nurse&file=" + put("surgeon"));

    tab.sees("can read version 1");
    tab.sees("cannot read version 2");
    assertThat(tab.row("nurse").filter(new Locator.FilterOptions().setHasNotText("surgeon")))
        .containsText("Version 1");
    tab.assertAccessible();
    tab.screenshot("explain-versions");
  }

  @Test
  void whoCanReadSaysWhatOnlyAPartnerKnows() throws IOException {
    tab.go("explain?file=" + put("surgeon", "institute/researcher"));
    tab.sees("not covered");

    tab.pick("Person", "institute/dean");

    tab.sees("Only 'institute' knows");
  }

  @Test
  void whoCanReadFindsAPartnersFileOnRequest() throws IOException {
    world.institute.as("dean").ok("put", plain(), "--as", name, "--to=dean", "--to=hospital/nurse");
    tab.go("explain").field("File").fill(name);
    tab.sees("Partners were not asked");

    tab.field("File").press("Escape");
    tab.field("Search partners' files too").check();
    tab.field("File").click();
    tab.pick("File", name);

    tab.sees("comes from 'institute'");
    assertThat(tab.row("director")).containsText("nurse");
  }

  /** Stores a version as the surgeon, and returns the file's id. */
  private String put(String... roles) throws IOException {
    return put(name, List.of(roles));
  }

  private String put(String as, List<String> roles) throws IOException {
    Shell surgeon = world.hospital.as("surgeon");
    surgeon.ok(
        Stream.concat(
                Stream.of("put", plain(), "--as", as), roles.stream().map(role -> "--to=" + role))
            .toArray());
    return surgeon.client().files().find(as).id();
  }

  private Path plain() throws IOException {
    return Files.writeString(disk.resolve("plain"), Staff.unique("figures"));
  }
}
