package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;

/** What the trails of both organisations say when a partner's reader asks for a stored file. */
class PartnersFilesTest extends AboutAWard {
  @Test
  void bothTrailsNameTheFileAndFindItByTheReaderOrTheFile() throws IOException {
    String name = put("trial.csv", "surgeon", "institute/researcher");
    String id = hospital.admin().client().files().find(name).id();
    Instant start = Instant.now();
    institute.as("dean").ok("get", name, "-o", "-");

    for (String dean : List.of("dean", "Institute/Dean")) {
      assertThat(trail(institute.admin(), "--user", dean, "--since", start))
          .contains("open by dean: " + name);
      assertThat(trail(hospital.admin(), "--user", dean, "--since", start))
          .containsExactly("translation by institute/dean: " + name);
    }
    for (String file : List.of(name, id)) {
      assertThat(trail(institute.admin(), "--file", file)).containsExactly("open by dean: " + name);
    }
  }

  @Test
  void aMailedCopyIsNamedByItsOriginWhoeverRefusesIt() throws IOException {
    String name = put("mailed.csv", "surgeon", "institute/professor");
    Path copy = disk.resolve("holiday.age");
    hospital.as("surgeon").ok("get", name, "--sealed", "-o", copy);

    institute.as("researcher").fails(3, "decrypt", copy);
    institute.as("dean").ok("decrypt", copy);
    hospital.as("surgeon").ok("recall", name);
    institute.as("dean").fails(3, "decrypt", copy);

    assertThat(trail(institute.admin(), "--file", name))
        .containsExactly(
            "refusal by researcher: " + name, "open by dean: " + name, "refusal by dean: " + name);
  }

  @Test
  void aRefusedDownloadIsNamed() throws IOException {
    String name = put("recalled.csv", "surgeon", "institute/researcher");
    FileInfo file = hospital.admin().client().files().find(name);
    hospital.as("surgeon").ok("recall", name);
    institute.as("dean");

    String payload = "/gateway/files/%s/versions/1/payload?origin=%s";
    assertThat(institute.call("dean", payload.formatted(file.id(), file.originId())).get().status())
        .isEqualTo(403);

    assertThat(trail(institute.admin(), "--file", name))
        .containsExactly("refusal by dean: " + name);
  }

  @Test
  void theOriginDoesNotNameAFileThatIsNotSealedToThePartner() throws IOException {
    String name = put("private.csv", "surgeon");
    Path copy = disk.resolve("leaked.age");
    hospital.as("surgeon").ok("get", name, "--sealed", "-o", copy);

    institute.as("dean").fails(3, "decrypt", copy);

    assertThat(trail(institute.admin(), "--file", name)).isEmpty();
  }
}
