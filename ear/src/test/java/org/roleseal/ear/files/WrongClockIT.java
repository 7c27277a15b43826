package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ends that are given on a machine whose clock is wrong. */
class WrongClockIT extends Transferring {
  @ParameterizedTest
  @CsvSource({"PT2H, behind", "PT30M, behind", "PT-30M, ahead of"})
  void aSpanIsRefusedByEveryCommandThatTakesOne(Duration lag, String side) throws IOException {
    String name = "clock/" + lag;
    Path source = source("note", 10);
    keeper.ok("put", source, "--as", name, "--to", "surgeon");
    Path sealed = there.resolve("note.age");
    List<List<Object>> commands =
        List.of(
            List.of("put", source, "--as", name, "--to", "surgeon", "--expires", "1h"),
            List.of("put", "-r", here, "--as", "clock", "--to", "surgeon", "--expires", "1h"),
            List.of("share", name, "--to", "surgeon", "--expires", "1h"),
            List.of("encrypt", source, "-o", sealed, "--to", "surgeon", "--expires", "1h"),
            List.of("members", "grant", "admin", "nurse", "--until", "1h"));

    try (var _ = valve.down.slowClientsClock(lag)) {
      for (List<Object> command : commands) {
        assertThat(keeper.fails(2, command.toArray())).contains("machine's clock", side);
      }
    }

    assertThat(keeper.ok("versions", name, "--json").json())
        .singleElement()
        .matches(version -> !version.hasNonNull("expires"));
    assertThat(sealed).doesNotExist();
  }

  @Test
  void anEndThatTheClockHardlyBearsOnIsTaken() throws IOException {
    Path source = source("note", 10);
    try (var _ = valve.down.slowClientsClock(Duration.ofHours(2))) {
      keeper.ok("put", source, "--as", "clock/far", "--to", "surgeon", "--expires", "30d");
      keeper.ok("put", source, "--as", "clock/far", "--to", "surgeon", "--expires", "2999-01-15");
    }
    assertThat(keeper.ok("inspect", "clock/far").text()).contains("2999-01-15");
  }
}
