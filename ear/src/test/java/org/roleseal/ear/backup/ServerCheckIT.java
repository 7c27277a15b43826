package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;

/** What {@code server check} finds in a store, and what it rightly passes over. */
class ServerCheckIT extends AfterALoss {

  @Test
  void anUnfinishedUploadIsNoOrphan() throws IOException {
    assertThat(payloads(LOST)).hasSizeGreaterThan(5);
    assertThat(LOST.ok("check", "--json").json().get("findings")).isEmpty();
  }

  @Test
  void checkFindsWhatIsMissingDamagedAndOrphaned() throws IOException {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    // The one in the space comes last.
    List<Path> payloads =
        payloads(fresh).stream()
            .sorted(
                Comparator.comparing(path -> path.toFile().length() / 1000 == ROUNDS.length / 1000))
            .toList();
    Path orphan =
        payloads
            .getFirst()
            .resolveSibling(
                payloads.getFirst().getFileName().toString().substring(0, 2)
                    + "0".repeat(30)
                    + ".payload");
    Files.copy(payloads.getFirst(), orphan);
    assertThat(fresh.ok("check").text()).containsPattern("orphaned +payload");

    Files.delete(payloads.get(0));
    Files.delete(header(payloads.get(1)));
    Files.copy(
        header(payloads.get(0)), header(payloads.get(2)), StandardCopyOption.REPLACE_EXISTING);
    Files.write(payloads.get(3), new byte[1], StandardOpenOption.APPEND);
    Files.write(payloads.get(4), new byte[20], StandardOpenOption.WRITE);
    Files.delete(payloads.get(5));
    Shell.Result result = fresh.run("check", "--json");
    assertThat(result.exit()).isEqualTo(5);
    assertThat(result.json().get("findings").values())
        .map(
            one ->
                one.get("state").asString()
                    + " "
                    + one.get("object").asString()
                    + "."
                    + one.get("piece").asString())
        .containsExactlyInAnyOrder(
            "missing " + payloads.get(0).getFileName(),
            "missing " + header(payloads.get(1)).getFileName(),
            "damaged " + header(payloads.get(2)).getFileName(),
            "damaged " + payloads.get(3).getFileName(),
            "damaged " + payloads.get(4).getFileName(),
            "missing " + payloads.get(5).getFileName(),
            "orphaned " + orphan.getFileName());
    assertThat(result.json().findValuesAsString("file")).contains("scan", "notes", IN_SPACE);

    Path backup = KEPT.resolve("of-damage.age");
    assertThat(fresh.fails(5, "backup", "--to", KEY.recipient(), "-o", backup))
        .contains("The backup is written, but");
    fresh.ok("restore", "--dry-run", backup, "-i", KEY.file());
  }

  private static Path header(Path payload) {
    return Path.of(payload.toString().replaceFirst("payload$", "header"));
  }
}
