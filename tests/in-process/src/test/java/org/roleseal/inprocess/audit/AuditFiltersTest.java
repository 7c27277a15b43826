package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;

/** What the filters of the audit trail find, and what is said when they find nothing. */
class AuditFiltersTest extends AboutAWard {
  @Test
  void foldersAndPartsOfNamesMatchInAnyCase() throws IOException {
    String name = put("Ärzte 100%/ΟΔΟΣ_" + folder + ".CSV", "surgeon");
    String other = put("Zahnärzte 100%/b.txt", "surgeon");
    Shell auditor = hospital.as("auditor");

    assertThat(trail(auditor, "--file", folder + "/"))
        .containsExactly("write by surgeon: " + name, "write by surgeon: " + other);
    for (String part : List.of("οδος_" + folder + ".csv", "ärzte 100%/", folder + "/äRZ")) {
      assertThat(trail(auditor, "--file", part)).containsExactly("write by surgeon: " + name);
    }
    assertThat(trail(auditor, "--file", folder + "/%")).isEmpty();
    assertThat(auditor.fails(2, "audit", "list", "--file", "x".repeat(1100))).contains("at most");
  }

  @Test
  void recordsAreFoundByKindAndByWhoActed() throws IOException {
    String name = put("rota", "surgeon", "institute/researcher");
    hospital.as("director").ok("get", name, "-o", "-");
    institute.as("dean").ok("get", name, "-o", "-");
    hospital.as("nurse").fails(4, "get", name, "-o", "-");
    Shell auditor = hospital.as("auditor");

    assertThat(trail(auditor, "--file", name, "--user", "surgeon")).hasSize(4);
    assertThat(trail(auditor, "--file", name, "--by", "Surgeon"))
        .containsExactly("write by surgeon: " + name);
    assertThat(trail(auditor, "--file", name, "--kind", "open"))
        .containsExactly("open by director: " + name, "translation by institute/dean: " + name);
    assertThat(trail(auditor, "--file", name, "--kind", "write,refusal"))
        .containsExactly("write by surgeon: " + name, "refusal by nurse: " + name);
    assertThat(auditor.ok("audit", "export", "--file", name, "--by", "dean").text().lines())
        .hasSize(1);
    assertThat(auditor.fails(2, "audit", "list", "--kind", "opne")).contains("'open'");
    assertThat(hospital.call("auditor", "/gateway/audit?kind=opne").get().status()).isEqualTo(400);
  }

  @Test
  void anEmptyResultSaysWhatWasSearchedAndWhatIsNotCovered() {
    Shell.Result all = hospital.as("auditor").ok("audit", "list", "--file", folder, "--since=1d");
    Shell.Result own = hospital.as("nurse").ok("audit", "export", "--file", folder);

    assertThat(all.text()).isEmpty();
    assertThat(all.err())
        .contains("No record", folder, "detached", "recovery key")
        .doesNotContain("your own files");
    assertThat(own.err()).contains("No record", "your own files");
  }

  @Test
  void theTableNamesItsTimeZoneAndTheDevice() throws IOException {
    String name = put("notes", "surgeon");
    Shell director = hospital.as("director");
    director.ok("get", name, "-o", "-");

    assertThat(hospital.as("auditor").ok("audit", "list", "--file", name).text())
        .startsWith("TIME (" + director.client().account().zone() + ")")
        .contains("device '")
        .doesNotContain(director.client().deviceId());
  }
}
