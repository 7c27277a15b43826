package org.roleseal.cli.invocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhenTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final Instant NOW = Instant.parse("2031-03-01T12:00:00Z");

  @ParameterizedTest
  @CsvSource({
    "2031-03-01, 2031-03-01T23:00:00Z",
    "2031-03-30, 2031-03-30T22:00:00Z",
    "2031-03-04T17:00+05:30, 2031-03-04T11:30:00Z",
    "2031-03-04 17:00:01Z, 2031-03-04T17:00:01Z",
    "2031-03-04 17:00 +01:00, 2031-03-04T16:00:00Z",
    "' 30d ', 2031-03-31T12:00:00Z",
    "2w, 2031-03-15T12:00:00Z",
    "3h, 2031-03-01T15:00:00Z",
    "90m, 2031-03-01T13:30:00Z",
    "5s, 2031-03-01T12:00:05Z"
  })
  void readsDatesTimesAndSpans(String text, Instant expected) {
    assertThat(When.parse(text, BERLIN, NOW)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2031, is not a time",
    "2031-02-30, is not a time",
    "2031-03-04T17:00, is not a time",
    "6M, is not a time",
    "-1d, is not a time",
    "'', is not a time",
    "0d, has passed",
    "2031-02-28, has passed",
    "999999999w, past the year 9999"
  })
  void refusesWhatIsAmbiguousOrOutOfRange(String text, String cause) {
    assertThatThrownBy(() -> When.parse(text, BERLIN, NOW))
        .isInstanceOf(Stop.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "2031-03-04, 2031-03-03T23:00:00Z, 2031-03-04T23:00:00Z",
    "2031-03-30, 2031-03-29T23:00:00Z, 2031-03-30T22:00:00Z",
    "2031-03-04T17:00+01:00, 2031-03-04T16:00:00Z, 2031-03-04T16:00:00Z",
    "2d, 2031-04-08T12:00:00Z, 2031-04-08T12:00:00Z"
  })
  void aStretchOfThePastTakesInWholeDaysAndCountsSpansBack(
      String text, Instant since, Instant until) {
    ZoneId berlin = ZoneId.of("Europe/Berlin");
    Instant now = Instant.parse("2031-04-10T12:00:00Z");
    assertThat(When.since(text, berlin, now)).isEqualTo(since);
    assertThat(When.until(text, berlin, now)).isEqualTo(until);
  }

  @ParameterizedTest
  @CsvSource({
    "1h, PT2H, true",
    "1h, PT-2M, true",
    "1h, PT50S, false",
    "30d, PT2H, false",
    "2031-03-01T13:00Z, PT2H, true",
    "2031-03-01T13:00Z, PT30M, false",
    "2031-03-01T11:00Z, PT-2H, true"
  })
  void aWrongClockIsNamedWhereItWouldMatter(String text, Duration behind, boolean refused) {
    Throwable thrown = catchThrowable(() -> When.checkClock(text, BERLIN, NOW, NOW.plus(behind)));
    assertThat(thrown instanceof Stop stop && stop.getMessage().contains("clock"))
        .isEqualTo(refused);
  }

  @ParameterizedTest
  @CsvSource({
    "2032-01-15, Europe/Berlin",
    "2031-03-30, Europe/Berlin",
    // The next day begins at 01:00 there.
    "2031-09-06, America/Santiago",
    "9999-12-31, UTC",
    "2031-03-04 17:00 +01:00, Europe/Berlin"
  })
  void showsAnEndAsItWasGiven(String text, ZoneId zone) {
    assertThat(When.showEnd(When.parse(text, zone, NOW), zone)).isEqualTo(text);
  }
}
