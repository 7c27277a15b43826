package org.roleseal.ear.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;

/** An erased patient's name is in no byte that either zone or the partner keeps. */
class ErasureIT {
  private final SplitSite site = SplitSite.shared();
  private final Shell admin = site.as("admin");
  private final Shell surgeon = site.as("surgeon");
  private final Shell dean = site.atPartner("dean");
  private final String patient = Staff.unique("Quillfeather");

  @Test
  void theNameIsInNoDatabaseStoreLogOrExport() throws IOException {
    String space = "/" + Staff.unique("ward");
    admin.ok("spaces", "create", space);
    admin.ok("spaces", "allow", space, "--role", "surgeon", "--edit");
    for (String name : List.of("/scan", "/letter", "/notes")) {
      SplitSite.put(surgeon, patient + name, "nurse", "institute/dean");
      SplitSite.opens(dean, patient + name);
    }
    Path copy = Stage.newFolder("copies").resolve("letter.age");
    dean.ok("get", patient + "/letter", "--sealed", "-o", copy);
    surgeon.ok("mv", patient + "/notes", space + "/" + patient + "/");
    surgeon.ok("rm", patient + "/letter");
    surgeon.ok("bin", "empty", patient + "/letter");
    admin.ok("holds", "add", patient, "--reason", patient + " v. the hospital");
    admin.fails(3, "erase", "-r", patient, "--reason", "Case 17");
    admin.ok("holds", "remove", patient);
    assertThat(places()).contains("public zone", "partner", "export", "partner's export");

    String id =
        admin
            .ok("erase", "-r", patient, space + "/" + patient, "--reason", "Case 17", "--json")
            .json()
            .at("/erasure/id")
            .asString();

    dean.fails(3, "decrypt", copy);
    dean.fails(4, "get", patient + "/scan", "-o", "-");
    // A database that earlier tests have made large is rewritten by the timer.
    await()
        .atMost(Duration.ofMinutes(3))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofSeconds(5))
        .untilAsserted(
            () -> {
              assertThat(admin.ok("erasures", "receipt", id).text())
                  .doesNotContain("not yet", "has not confirmed");
              assertThat(places()).isEmpty();
            });
    assertThat(admin.ok("audit", "verify").err()).contains("Case 17");
    site.atPartner("admin").ok("audit", "verify");
  }

  /**
   * A server's folder has its logs and, unless they are elsewhere, its databases' raw files and its
   * store.
   */
  private List<String> places() throws IOException {
    Map<String, Haystack> all = new HashMap<>();
    all.put("private zone", everything(site.privateZone));
    all.put("public zone", everything(site.publicZone));
    all.put("partner", everything(site.partner));
    all.put("export", new Haystack(admin.ok("audit", "export").text()));
    all.put("partner's export", new Haystack(site.atPartner("admin").ok("audit", "export").text()));
    return all.entrySet().stream()
        .filter(
            place ->
                Stream.of(patient, patient.toLowerCase(Locale.ROOT))
                    .anyMatch(name -> place.getValue().contains(name.getBytes(UTF_8))))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Haystack everything(Server server) throws IOException {
    return new Storage(server.options()).everything();
  }
}
