package org.roleseal.ear.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.fixture.Shell;

/** The launcher, started by a caller who has closed one of the standard streams. */
class ClosedStreamsIT {
  private final Distribution unpacked = Distribution.shared();
  private final Shell keeper = Archive.shared().keeper;

  ClosedStreamsIT() throws IOException {}

  @ParameterizedTest
  @CsvSource({
    "put - --as closed/refused --to surgeon <&-, Standard input is closed",
    "put /dev/stdin --as closed/refused --to surgeon <&-, Standard input is closed",
    "encrypt --to surgeon <&-, Standard input is closed",
    "decrypt <&-, Standard input is closed",
    "members import - <&-, Standard input is closed",
    "encrypt --to surgeon </dev/null >&-, Standard output is closed",
    "whoami <&- >&-, Standard output is closed"
  })
  void aCommandThatNeedsTheStreamIsRefused(String line, String cause) throws IOException {
    Shell.Result result = unpacked.run(keeper, "roleseal " + line);

    assertThat(result.err()).contains(cause);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(keeper.ok("ls", "closed/refused", "--json").json()).isEmpty();
  }

  @Test
  void oneThatDoesNotNeedItWorks() throws IOException {
    unpacked.ok(keeper, "roleseal put <(printf one) --as closed/taken --to surgeon <&- >&- 2>&-");

    assertThat(keeper.ok("get", "closed/taken", "-o", "-").text()).isEqualTo("one");
  }
}
